"""The report of a line of 40 structures, with a sheet for each, against assessing the same file."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdf

LINE = Path(__file__).parents[1] / "examples" / "linea.xlsx"
CHAPTERS = ("--chapters", "--budget", "500000")
RUNS = {
    "report, PDF": ("report.pdf", "--budget", "500000"),
    "with chapters, PDF": ("chapters.pdf", *CHAPTERS),
    "with chapters, Word": ("chapters.docx", *CHAPTERS),
    "with chapters and a comparison, PDF": ("both.pdf", *CHAPTERS, "--compare-with", "ED1+M1"),
}


def timed(*words):
    """Seconds of a whole process by the processor's clock, which a busy machine disturbs least,
    and by the wall's."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    command = [sys.executable, "-m", "dictamen", *map(str, words), "--lang", "es"]
    subprocess.run(command, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(after[:2]) - sum(before[:2]), time.perf_counter() - start


def main():
    base = min(timed("assess", LINE)[0] for _ in range(3))
    print(f"assess: {base:.1f} s")
    with tempfile.TemporaryDirectory() as folder:
        for name, (file, *words) in RUNS.items():
            target = Path(folder) / file
            cpu, wall = timed("report", LINE, "-o", target, *words)
            pages = f", {len(pypdf.PdfReader(target).pages)} pages" if ".pdf" in file else ""
            print(f"{name}: {cpu:.1f} s ({wall:.1f} s elapsed), {cpu / base:.1f} × assess{pages}")
    print("target with chapters: at most 130 pages and 20 s")


if __name__ == "__main__":
    main()
