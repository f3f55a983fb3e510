two_d = plan.tidal.two_d


rule mesh_strait:
    """Trace the coast, fill the water with triangles, and give the open edges their tides."""
    input:
        files=two_d.files,
    output:
        strait=f"{two_d.work}/strait.pickle",
        notes=f"{two_d.work}/notes.json",
    log:
        f"{LOGS}/mesh_strait.log",
    conda:
        "../envs/anuga.yaml"
    params:
        waters=two_d.waters,
        lines=two_d.lines,
        files=stamp(two_d.files),
        code=source_hash("tidal/mesh_strait.py"),
    script:
        "../scripts/tidal/mesh_strait.py"


rule simulate_steady_flow:
    """Run the strait under a steady head, against one drag."""
    input:
        strait=rules.mesh_strait.output.strait,
    output:
        run=f"{two_d.work}/steady/{{direction}}-{{drag}}.pickle",
    log:
        f"{LOGS}/simulate_steady_flow/{{direction}}-{{drag}}.log",
    wildcard_constraints:
        direction="[a-z]+",
    conda:
        "../envs/anuga.yaml"
    params:
        direction="{direction}",
        drag=lambda wildcards: float(wildcards.drag),
        hours=config["tidal"]["two_d"]["steady_hours"],
        water=two_d.water,
        code=source_hash("tidal/simulate_steady_flow.py"),
    script:
        "../scripts/tidal/simulate_steady_flow.py"


rule simulate_natural_tide:
    """Run the tide without turbines."""
    input:
        strait=rules.mesh_strait.output.strait,
    output:
        run=f"{two_d.work}/natural.pickle",
    log:
        f"{LOGS}/simulate_natural_tide.log",
    conda:
        "../envs/anuga.yaml"
    params:
        period=two_d.period,
        water=two_d.water,
        code=source_hash("tidal/simulate_natural_tide.py"),
    script:
        "../scripts/tidal/simulate_natural_tide.py"


rule calibrate_channel:
    """Fit the one-dimensional channel to the steady runs and the natural tide."""
    input:
        strait=rules.mesh_strait.output.strait,
        steady=two_d.steady_runs,
        natural=rules.simulate_natural_tide.output.run,
    output:
        channel=f"{two_d.work}/channel.pickle",
    log:
        f"{LOGS}/calibrate_channel.log",
    conda:
        "../envs/anuga.yaml"
    params:
        period=two_d.period,
        year=config["tidal"]["flow"]["year"],
        code=source_hash("tidal/calibrate_channel.py"),
    script:
        "../scripts/tidal/calibrate_channel.py"


rule simulate_scheme:
    """Run the tide through one fence, or through several together."""
    input:
        strait=rules.mesh_strait.output.strait,
        channel=two_d.channel,
    output:
        run=f"{two_d.work}/schemes/{{scheme}}.pickle",
    log:
        f"{LOGS}/simulate_scheme/{{scheme}}.log",
    conda:
        "../envs/anuga.yaml"
    params:
        fences=two_d.fences,
        period=two_d.period,
        flow=two_d.rotors,
        code=source_hash("tidal/simulate_scheme.py"),
    script:
        "../scripts/tidal/simulate_scheme.py"


rule assess_strait:
    """Tabulate the runs and their budgets, and carry each scheme through a year."""
    input:
        strait=rules.mesh_strait.output.strait,
        notes=rules.mesh_strait.output.notes,
        natural=rules.simulate_natural_tide.output.run,
        runs=expand(rules.simulate_scheme.output.run, scheme=two_d.schemes),
        channel=two_d.channel,
    output:
        assessment=f"{two_d.work}/assessment.pickle",
        power=f"{two_d.work}/power.parquet",
        fences=f"{two_d.folder}/tables/fences.csv",
        budgets=f"{two_d.folder}/tables/budgets.csv",
        gauges=f"{two_d.folder}/tables/gauges.csv",
    log:
        f"{LOGS}/assess_strait.log",
    conda:
        "../envs/anuga.yaml"
    params:
        schemes=list(two_d.schemes),
        period=two_d.period,
        flow=config["tidal"]["flow"],
        code=source_hash("tidal/assess_strait.py"),
    script:
        "../scripts/tidal/assess_strait.py"


rule map_strait:
    """Map the depth, the natural flow, and what each scheme changes."""
    input:
        strait=rules.mesh_strait.output.strait,
        natural=rules.simulate_natural_tide.output.run,
        runs=expand(rules.simulate_scheme.output.run, scheme=two_d.schemes),
        power=rules.assess_strait.output.power,
    output:
        maps=two_d.maps,
        figures=captioned_figures(two_d.folder, "tidal/two_d"),
    log:
        f"{LOGS}/map_strait.log",
    conda:
        "../envs/anuga.yaml"
    params:
        schemes=list(two_d.schemes),
        label=plan.tidal.label,
        dpi=config["figures"]["dpi"],
        language=config["language"],
        code=source_hash("tidal/map_strait.py"),
    script:
        "../scripts/tidal/map_strait.py"
