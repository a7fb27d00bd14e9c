"""The formula language under its first import path. It is defined below settings, which also parse it."""

from peakcast.formula import *  # noqa: F403
