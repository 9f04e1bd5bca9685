"""
Operators as text. The text is parsed, and never run as code.

Reading goes ``source`` → ``statements`` → ``selection`` → ``notation`` → ``syntax`` → ``evaluation``,
which ``reader`` drives. ``formatting`` writes what they read.
"""
