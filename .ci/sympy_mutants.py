"""A model, and changes to its SymPy script that must make it fail: a pattern, its replacement, and the failure."""

MODEL = """
parameters A, beta, gamma, mu
assume gamma > mu
S' = A - beta*S*I - mu*S
I' = beta*S*I - (gamma + mu)*I
claim "order": 2*mu < gamma + mu
claim "wrong": A < beta expect refuted
claim "local": stable(endemic)
claim "global": globally_stable(dfe) if R0 < 1
claim "direction": forward(beta)
"""

MUTANTS = [
    (r'- mu\*S"', '- mu*S - I"', r"local .*the rule Linear"),
    (r'- mu\*S"', '- mu*S - I^2"', r"direction .*other equations"),
    (r'"S": "A - ', '"S": "2*A - ', r"dfe and R0: dfe: it is not an equilibrium"),
    (r'"gamma > mu"', '"gamma >= mu"', r"order .*supposes only"),
    (r'"beta > 0"', '"beta >= 0"', r"local .*supposes"),
    (r'"R0 < 1"', '"R0 < 2"', r"global .*the rule NoCounterexample"),
    (r'\["stable", ', '["unstable", ', r"local .*about this claim"),
    (r'"A < beta"', '"A >= beta"', r"wrong .*the claim fails there"),
    (r'"gamma > mu"', '"gamma > mu", "A < 0"', r"wrong .*admissible"),
    (r'"wrong", "refuted"', '"wrong", "proved"', r"wrong .*another verdict"),
    (r'proof="t\d+"', "proof=None", r"order .*the proof: there is none"),
    (r'"steps": \[.+\]\},', '"steps": []},', r"\w+ .*certificate is rejected"),
    (r'"Facts": \[[^]]*\]', '"Facts": []', r"global .*it is not shown"),
    (r'"Index": 0', '"Index": 9', r"order .*stopped with IndexError"),
    (r"print\(model.title\)", "1/0", r"the script: it stopped with ZeroDivisionError"),
]
