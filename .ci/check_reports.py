#!/usr/bin/env python3
"""Checks what episym writes with programs that it does not need: pdflatex, SymPy and Chromium.

    check_reports.py EPISYM [WORD]         runs the quick checks, or those of them whose names hold WORD
    check_reports.py EPISYM --all [WORD]   the same for every model in specs/
"""
import concurrent.futures, os, pathlib, re, subprocess, sys, tempfile, time

from browser import Browser
from sympy_mutants import MODEL, MUTANTS

ROOT = pathlib.Path(__file__).resolve().parent.parent
PAPERS = sorted((ROOT / "specs/papers").iterdir())
SEIR = ROOT / "src/EpiSymbolic.Cli/Templates/seir.epi"
OVERFULL = 15  # points
HOSTILE = r"<script>document.title = 1</script> \input{x} 100% a_b | $x$ & {} ~ ^ é β 漢"


def run(*command, folder, statuses=(0,)):
    done = subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, encoding="utf-8", errors="replace", timeout=900)
    assert done.returncode in statuses, f"exit status {done.returncode}\n{(done.stdout + done.stderr)[-2500:]}"
    return done.stdout


def write(command, source, name, folder, *options):
    """Whether verdicts are as expected is for the tests to say; a failed cross-check of a derivation is a failure here."""
    run(EPISYM, command, source, "-o", name, *options, folder=folder, statuses=(0, 1) if command == "verify" else (0,))
    return folder / name


def typeset(name, folder):
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-draftmode", name, folder=folder)
    log = (folder / name).with_suffix(".log").read_text(errors="replace")
    wide = [line for line in log.splitlines() if (found := re.match(r"Overfull \\hbox \(([\d.]+)pt", line)) and float(found[1]) > OVERFULL]
    assert not wide, "\n".join(wide)


def latex(folder, command, source):
    typeset(write(command, source, "report.tex", folder).name, folder)


def fragment(folder):
    packages = write("analyze", SEIR, "part.tex", folder, "--fragment").read_text().splitlines()[1].lstrip("% ")
    (folder / "paper.tex").write_text(rf"\documentclass{{article}}{packages}\begin{{document}}\input{{part}}\end{{document}}")
    typeset("paper.tex", folder)


def hostile_model(folder):
    text = SEIR.read_text().replace("SEIR with births", HOSTILE).replace("Measles", HOSTILE)
    (folder / "model.epi").write_text(text, encoding="utf-8")
    return folder / "model.epi"


def hostile_text(folder):
    latex(folder, "verify", hostile_model(folder))
    assert HOSTILE in run(sys.executable, write("verify", "model.epi", "check.py", folder), folder=folder)


def script(folder, command, source):
    output = run(sys.executable, write(command, source, "check.py", folder), folder=folder)
    assert re.search(r"^[1-9]\d* checked, .* 0 failed$", output, re.M), output[-500:]
    return output.splitlines()[-1]


def mutants(folder):
    """Each change to a script that passes makes the claim named fail, for the reason given."""
    (folder / "model.epi").write_text(MODEL)
    path = write("verify", "model.epi", "check.py", folder)
    text, output = path.read_text(), run(sys.executable, path, folder=folder)
    assert re.search(r"in part +direction.*\n +on trust: the rule CastilloChavezSong", output), output
    assert "1 in part, 0 not checked, 0 failed" in output, output
    for pattern, replacement, failure in MUTANTS:
        changed, count = re.subn(pattern, replacement, text)
        assert count, f"the script has no {pattern}"
        path.write_text(changed)
        output = run(sys.executable, path, folder=folder, statuses=(1,))
        assert re.search(f"FAILED +{failure}", output), f"{pattern}\n{output}"


def certificates(folder):
    """Reflection reads a proof, and compiling to native code may have trimmed what it needs."""
    theorems = ROOT / "tests/EpiSymbolic.Tests/Stability/Theorems"
    run(EPISYM, "verify", ROOT / "specs/classics", theorems / "li-muldowney.epi", "--certificate", "proofs.json", folder=folder)
    assert re.search(r"^(\d+) verdicts: [1-9]\d+ confirmed, 0 rejected", run(EPISYM, "check", "proofs.json", folder=folder), re.M)


def page(folder, command, source):
    url = write(command, source or hostile_model(folder), "report.html", folder).as_uri()
    with Browser(folder / "profile") as browser:
        browser.open(url)
        assert [request for request in browser.requests if not request.startswith("data:")] == [url], browser.requests
        assert source or HOSTILE in browser.value("document.title") and browser.value("document.scripts.length") == 0
        assert browser.value("[...document.querySelectorAll('a[href]')].every(a => document.querySelector(a.getAttribute('href')))"), "a dead link"
        assert browser.value("document.querySelectorAll('nav a').length") >= 3
        assert browser.value("(([top, bottom]) => top.getBoundingClientRect().bottom <= bottom.getBoundingClientRect().top)"
                             "(document.querySelector('mfrac').children)"), "a fraction is not stacked"
        assert command == "verify" or browser.value("[...document.querySelectorAll('figure svg')].filter(s => s.clientHeight > 80).length") >= 4
        shown = "document.querySelector('details.proof > p').checkVisibility()"
        assert browser.value(shown) is False, "a proof is not folded"
        browser.value("document.querySelectorAll('summary').forEach(summary => summary.click())")
        assert browser.value(shown) is True, "a proof does not unfold"
        browser.call("Emulation.setDeviceMetricsOverride", width=375, height=700, deviceScaleFactor=2, mobile=True)
        assert browser.value("document.documentElement.scrollWidth") <= 375, "the page is wider than a phone"


def watch(folder):
    model, says = folder / "model.epi", "document.body.innerText.includes({!r})".format
    model.write_text(SEIR.read_text())
    with subprocess.Popen([EPISYM, "watch", model], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            with Browser(folder / "profile") as browser:
                browser.open(server.stdout.readline().strip())
                browser.wait_for(says("The basic reproduction number"))
                model.write_text(SEIR.read_text().replace("gamma*I", "gama*I"))
                browser.wait_for("document.querySelector('.error')?.innerText.includes('gama')")
                model.write_text(SEIR.read_text().replace("SEIR with births", "Mended"))
                browser.wait_for("document.querySelector('h1')?.innerText == 'Mended'")
        finally:
            server.terminate()


def checks(every):
    folders, specs = [*PAPERS, ROOT / "specs/classics"], sorted((ROOT / "specs").rglob("*.epi"))
    for audited in folders if every else [PAPERS[1], ROOT / "specs/classics/seir-births.epi"]:
        yield f"sympy: {audited.name}", script, "verify", audited
    yield "sympy: altered scripts fail", mutants
    for audited in folders if every else PAPERS[:2]:
        yield f"latex: audit of {audited.name}", latex, "verify", audited
    for spec in specs if every else specs[::5]:
        yield f"latex: derivation of {spec.parent.name}/{spec.name}", latex, "analyze", spec
    yield "latex: fragment", fragment
    yield "latex and sympy: users' text", hostile_text
    yield "sympy: a derivation", script, "analyze", SEIR
    yield "certificates in native code", certificates
    yield "chromium: derivation", page, "analyze", None
    yield "chromium: audit", page, "verify", PAPERS[-1]
    yield "chromium: watch", watch


def attempt(check):
    name, function, *arguments = check
    start = time.monotonic()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            note = function(pathlib.Path(folder), *arguments)
        except (AssertionError, OSError, EOFError, subprocess.SubprocessError) as error:
            print(f"FAILED {name}: {error}", flush=True)
            return False
    print(f"ok     {name} ({time.monotonic() - start:.0f} s){f': {note}' if note else ''}", flush=True)
    return True


if __name__ == "__main__":
    EPISYM = os.path.abspath(sys.argv[1])
    word = "".join(argument for argument in sys.argv[2:] if argument != "--all")
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(attempt, [check for check in checks("--all" in sys.argv) if word in check[0]]))
    print(f"{sum(results)} checks passed, {results.count(False)} failed")
    sys.exit(0 if results and all(results) else 1)
