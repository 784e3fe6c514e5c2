#!/usr/bin/env bash
# Runs a pipeline on a Slurm cluster: an array of shards, and then one job that adds the manifest and the gallery.
# Every node needs 'metro' on its PATH, and must see this folder, the pipeline's files and the output folder.
#
# usage: pipelines/slurm-array.sh PIPELINE.yaml SHARDS [SBATCH-OPTION...]
set -euo pipefail
if (($# < 2)); then
  echo "usage: $0 PIPELINE.yaml SHARDS [SBATCH-OPTION...]" >&2
  exit 2
fi
export PIPELINE=$1 SHARDS=$2
shift 2

# A slip in the pipeline is found here, once, and not by every shard.
metro batch "$PIPELINE" --check

shards=$(sbatch --parsable --job-name metro --array "1-$SHARDS" "$@" \
  --wrap 'metro batch "$PIPELINE" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS"')

# It also draws whatever a shard has left undone, so it runs even if one failed.
sbatch --job-name metro-gallery --dependency "afterany:${shards%%;*}" "$@" --wrap 'metro batch "$PIPELINE"'
