#!/bin/sh
# Run a command with FreeCAD 1.0, from Debian 13, as `freecad` and `freecadcmd`. Needs root and debootstrap.
#
#     sudo tests/workbench/with_freecad_1.sh "$(which python)" -m pytest tests/workbench
#
# The first run installs Debian 13 into GEARCAD_FREECAD_ROOT, outside the checkout; later runs reuse it.
set -eu

[ $# -gt 0 ] || { echo "usage: $0 COMMAND [ARGUMENT...]" >&2; exit 2; }
GEARCAD_FREECAD_ROOT=${GEARCAD_FREECAD_ROOT:-/var/tmp/gearcad-freecad-1}
GEARCAD_CHECKOUT=$(cd "$(dirname "$0")/../.." && pwd -P)
export GEARCAD_FREECAD_ROOT GEARCAD_CHECKOUT

programs=$(mktemp -d)
trap 'rm -r "$programs"' EXIT

# The mounts are private to each process and end with it, so the folder is always safe to delete.
cat >"$programs/enter" <<'END'
#!/bin/sh
exec unshare --mount sh -euc '
    for folder in /proc /dev /tmp "${TMPDIR:-/tmp}" "$GEARCAD_CHECKOUT"; do
        mkdir -p "$GEARCAD_FREECAD_ROOT$folder"
        mount --rbind "$folder" "$GEARCAD_FREECAD_ROOT$folder"
    done
    exec chroot "$GEARCAD_FREECAD_ROOT" env PATH=/usr/sbin:/usr/bin "$@"' sh "$@"
END
for name in freecad freecadcmd; do
    printf '#!/bin/sh\nexec "%s/enter" %s "$@"\n' "$programs" "$name" >"$programs/$name"
done
chmod +x "$programs"/*

if [ ! -e "$GEARCAD_FREECAD_ROOT/usr/share/doc/freecad" ]; then
    debootstrap --variant=minbase trixie "$GEARCAD_FREECAD_ROOT"
    "$programs/enter" DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        freecad python3-scipy libgl1-mesa-dri fonts-dejavu-core
fi

PATH="$programs:$PATH" "$@"
