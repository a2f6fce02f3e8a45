"""Mark 500 files of answers, beside the start-up that marking one takes."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from cubic_tui.lessons.handing_in import answers_text, file_name
from cubic_tui.lessons.homework import for_student
from cubic_tui.lessons.loader import load_lesson

STUDENTS = 500


def seconds(paths):
    start = time.perf_counter()
    command = [sys.executable, "-m", "cubic_tui", "marks", "homework", *paths]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        lesson, paths = load_lesson("homework"), []
        for i in range(STUDENTS):
            own = for_student(lesson, f"Student {i}")
            paths.append(Path(folder, file_name(own)))
            paths[-1].write_text(answers_text(own, dict.fromkeys(range(11), "1")), "utf-8")
        one, whole = seconds(paths[:1]), seconds(paths)
    print(f"{STUDENTS} files: {whole:.1f} s, {whole / one:.0f} times one file")
