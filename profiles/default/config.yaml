# Snakemake applies this to every run. Options on the command line win.
rerun-incomplete: true
# The default scheduler solves an integer program whenever a job ends, which gains nothing here.
scheduler: greedy
# It reads the size of every input of the jobs that it chooses from, and a country has thousands.
scheduler-subsample: 32
