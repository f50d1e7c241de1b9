"""Lets ParaView 5.11.0 load Python plugins under Python 3.11, which has dropped a function that it imports.

Python runs this at its start if the folder is in PYTHONPATH.
"""

import inspect

if not hasattr(inspect, "getargspec"):
    setattr(inspect, "getargspec", inspect.getfullargspec)
