# shellcheck shell=bash disable=SC2034
# What the three scripts beside this share. It publishes otgof for the platform in $1 into $program, a folder of $stage.
# The build is incremental, so only the first script waits for it. PublishReadyToRun=false makes it quick, and the start slower.
set -euo pipefail
cd "$(dirname "$0")/.."

properties=$(dotnet msbuild src/Cli -getProperty:NETCoreSdkPortableRuntimeIdentifier,Version,NuGetPackageRoot)
property() { sed -n "s/^ *\"$1\": \"\(.*\)\",*$/\1/p" <<<"$properties"; }
platform=${1:-$(property NETCoreSdkPortableRuntimeIdentifier)}
version=$(property Version)
stage=$(mktemp -d)
program=$stage/program
trap 'rm -rf "$stage"' EXIT
mkdir -p artifacts

# Not trimmed: Akka and plug-ins load code by reflection.
dotnet publish src/Cli -c Release -r "$platform" --self-contained -o "$program" \
  -p:PublishReadyToRun="${PublishReadyToRun:-true}" -p:RunAnalyzers=false -v quiet >&2
rm -f "$program"/*.pdb
cp LICENSE "$program"
packaging/list-licences "$program" "$(property NuGetPackageRoot)" >"$program/THIRD-PARTY-NOTICES.txt"
