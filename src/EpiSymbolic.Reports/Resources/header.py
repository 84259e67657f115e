#!/usr/bin/env python3
"""Checks episym's proofs again with SymPy alone. Needs Python 3.9 and SymPy 1.13, or later ones.

`results` below holds each model and each claim as it was typed. `TABLES`, at the end, holds the proof trees. The code
between works out from the equations what each rule in a tree needs, and finds it among the sign certificates, which
it replays. Each claim gets one line:

  checked      every step was derived again, and the root is the claim
  in part      the same, but for what the lines below it say was taken on trust
  not checked  a formula that this script has no means to derive
  FAILED       a check failed, a proof is missing, or the script met an error; the exit status is then 1

Certificates are replayed exactly. Two formulas count as equal if they agree at random points modulo a random prime of
192 bits. The sign of an irrational number is read from its value at 60 and at 120 digits.
"""
import collections, contextlib, dataclasses, decimal, functools, itertools, math, operator, random, re, signal, sys

import mpmath
import sympy as sp
from sympy.utilities.iterables import strongly_connected_components
