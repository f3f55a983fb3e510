"""One display of a run's progress: a bar on a terminal, and elsewhere a line for each tenth."""

import shutil
import sys
import time

from tqdm import tqdm

from pesisir.cli.transcript import Transcript

MAX_NEWS_LINES = 20
BAR = "{percentage:3.0f}%|{bar:24}| {n} of {total} steps, {elapsed}  {desc}"


class Progress:
    def __init__(self) -> None:
        self._bar: tqdm[None] | None = None
        self._start_time, self._tenths, self._news_lines = time.monotonic(), -1, 0

    def show(self, state: Transcript, news: str | None) -> None:
        if news and self._news_lines < MAX_NEWS_LINES:
            self._news_lines += 1
            tqdm.write(news, file=sys.stderr)
        if not (state.total and (state.rule or state.done)):
            return
        if sys.stderr.isatty():
            if self._bar is None:
                # Left to itself, tqdm draws nothing on a terminal that gives no size.
                columns, rows = shutil.get_terminal_size()
                self._bar = tqdm(total=state.total, bar_format=BAR, ncols=columns - 1, nrows=rows)
            self._bar.n = state.done
            self._bar.set_description_str(news or state.rule.replace("_", " "))
        elif (tenths := 10 * state.done // state.total) > self._tenths:
            self._tenths = tenths
            elapsed = tqdm.format_interval(time.monotonic() - self._start_time)
            print(f"{state.done} of {state.total} steps, {elapsed}", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.set_description_str("")
            self._bar.close()
