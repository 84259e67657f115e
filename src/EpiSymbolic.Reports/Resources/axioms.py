# ---- Axioms: what is true of the function values in a fact, and what its assumptions say of them.

def axioms_of(atom):
    u, *_ = atom.args or [None]
    if isinstance(atom, sp.Abs):
        return (~nonnegative(u) | zero(atom - u)) & (~negative(u) | zero(atom + u)) & nonnegative(atom)
    if isinstance(atom, sp.Max):
        above = [atom - each for each in atom.args]
        return ~defined(*atom.args) | nonnegative(*above) & any_of(map(zero, above))
    if isinstance(atom, sp.exp):
        return ~defined(u) | tangents(atom, u)
    return ~positive(u) | tangents(u, atom) if isinstance(atom, sp.log) else ALWAYS


def tangents(e, power):
    """For e = exp(power): 1 + power <= e and e (1 - power) <= 1, with equality only at 0."""
    slack = [e - 1 - power, 1 - e + e * power]
    return nonnegative(*slack) & (zero(power, e - 1) | positive(*slack))


def values_in(formula):
    if isinstance(formula, Junction):
        return {atom for part in formula.parts for atom in values_in(part)}
    return set(atoms_of(formula.value)) if isinstance(formula, Sign) else set()


def instances(law, states, values):
    """The law at the states as they stand, and wherever its function has the arguments of one of the values."""
    own = {bound(k): x for k, x in enumerate(states)}
    rest = {name: x if law.body.mentions(name) else 0 for name, x in own.items()}
    places = [own] + [
        {**rest, **{formal: actual for formal, actual in zip(pattern.args, value.args) if formal in own}}
        for pattern in values_in(law.body) for value in values
        if hasattr(pattern, "unknown") and getattr(value, "unknown", [None])[0] == pattern.unknown[0]]
    return all_of(~law.domain.put(place) | law.body.put(place) for place in places)
