"""Headless Chromium with no network."""

import base64
import io
import os
import shutil
from contextlib import contextmanager

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]
PATIENCE_MS = 60_000
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}


@contextmanager
def running_browser():
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        (pytest.fail if os.getenv("CI") else pytest.skip)("There is no Chromium on PATH")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@contextmanager
def opened(browser, path, **device):
    """The page, once it is ready. It must log no error and ask for nothing beyond itself."""
    desktop = {"viewport": {"width": 1440, "height": 1000}}
    with browser.new_context(offline=True, **desktop | device) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        complaints, requested = [], []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda request: requested.append(request.url))
        page.goto(path.as_uri())
        settle(page)
        yield page
        assert not complaints, complaints
        fetched = [url for url in requested if not url.startswith("data:")]
        assert fetched == [path.as_uri()], fetched


def settle(page):
    """Wait until the data are read and the map is painted."""
    expect(page.locator("#explorer")).to_have_attribute("aria-busy", "false")
    page.evaluate("() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))")


def downloaded(page):
    with page.expect_download() as download:
        page.locator("#download").click()
    return pd.read_csv(download.value.path(), dtype={"site_id": str})


def pixels(page, canvas):
    settle(page)
    url = page.locator(canvas).evaluate("canvas => canvas.toDataURL()")
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2]))))


def painted_share(page, canvas):
    return (pixels(page, canvas)[..., 3] > 0).mean()
