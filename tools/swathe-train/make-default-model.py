#!/usr/bin/env python3
"""Remake lib/Model/default.model from the Debian packages in lib/Model/packages.txt.

Haddock's pages hold the source of each module. The packages are downloaded into
WORK and read there; none is installed. A second run reuses what WORK holds.
"""

import argparse
import html
import re
import subprocess
import sys
import tarfile
from pathlib import Path

MODEL: Path = Path(__file__).resolve().parents[2] / "lib" / "Model"
# Libraries within ghc-doc: one that rankings are measured on, and the compiler,
# which is as large as all the others together.
LEFT_OUT: re.Pattern[str] = re.compile(r"(parsec|ghc)-[\d.]+")
SOURCE_PAGE: re.Pattern[str] = re.compile(r".*/([^/]+)/src/([A-Z][\w.']*)\.html")
PREPROCESSOR: re.Pattern[str] = re.compile(r'<span class="hs-cpp">[^<]*')
# Type tooltips, and all tags.
MARKUP: re.Pattern[str] = re.compile(r'<span class="annottext">[^<]*|<[^>]*>')


def download(packages: list[str], folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    if missing := [name for name in packages if not any(folder.glob(f"{name}_*.deb"))]:
        subprocess.run(["apt-get", "download", *missing], cwd=folder, check=True)
    return [max(folder.glob(f"{name}_*.deb")) for name in packages]


def extract(archive: Path, corpus: Path) -> None:
    """Write the modules of each library in the archive to a folder of its own."""
    package = archive.name.partition("_")[0]
    command = ["dpkg-deb", "--fsys-tarfile", str(archive)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as unpacker:
        with tarfile.open(fileobj=unpacker.stdout, mode="r|") as files:
            for member in files:
                found = SOURCE_PAGE.fullmatch(member.name)
                if not found or not member.isfile() or LEFT_OUT.fullmatch(found[1]):
                    continue
                page = files.extractfile(member)
                assert page
                marked = PREPROCESSOR.sub("\n", page.read().decode(errors="replace"))
                text = html.unescape(MARKUP.sub("", marked))
                folder = corpus / (package if found[1] == "html" else found[1])
                folder.mkdir(parents=True, exist_ok=True)
                (folder / f"{found[2]}.hs").write_text(text, encoding="utf-8")
    if unpacker.returncode:
        sys.exit(f"error: cannot unpack {archive}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, metavar="WORK", help="a scratch folder")
    parser.add_argument("--train", default="build/bin/swathe-train", metavar="PROGRAM")
    parser.add_argument("--packages", type=Path, default=MODEL / "packages.txt", metavar="FILE")
    parser.add_argument("-o", type=Path, default=MODEL / "default.model", metavar="FILE")
    options = parser.parse_args()

    lines = options.packages.read_text(encoding="utf-8").splitlines()
    packages = [line for line in lines if line and not line.startswith("#")]
    corpus = options.work / "corpus"
    for archive in download(packages, options.work / "debs"):
        done = archive.with_suffix(".extracted")
        if not done.exists():
            extract(archive, corpus)
            done.touch()
    folders = sorted(map(str, corpus.iterdir()))
    command = [options.train, "--from-scratch", "--min-folders=3", "-o", options.o, *folders]
    return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main())
