"""The short migration that one would write with zipfile, on all cores: peer.py IN OUT

It maps the main fields and checks nothing but the CRCs. zipfile cannot copy an entry
still compressed, so it deflates at the fastest level and stores what is compressed already.
"""

import json
import sys
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path, PurePosixPath

COMPRESSED = (".png", ".jpg", ".mp3")


def manifest(asset: bytes, names: list[str]) -> str:
    old = json.loads(asset)
    models = old.get("main") or [{"type": old.get("bodyShape"), "model": old.get("model")}]
    data = {key: old.get(key, []) for key in ("category", "hides", "replaces", "tags")}
    data["representations"] = [{"bodyShapes": [m["type"]], "mainFile": m["model"], "contents": names} for m in models]
    return json.dumps({"name": old.get("name"), "description": old.get("description", ""), "data": data}, indent=2)


def migrate(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            if PurePosixPath(name).name == "asset.json":
                new.writestr("wearable.json", manifest(old.read(name), old.namelist()))
            else:
                method = zipfile.ZIP_STORED if name.endswith(COMPRESSED) else zipfile.ZIP_DEFLATED
                new.writestr(name, old.read(name), method, compresslevel=1)


if __name__ == "__main__":
    source_dir, target_dir = map(Path, sys.argv[1:])
    sources = list(source_dir.rglob("*.zip"))
    with ProcessPoolExecutor() as pool:
        list(pool.map(migrate, sources, [target_dir / s.relative_to(source_dir) for s in sources], chunksize=16))
