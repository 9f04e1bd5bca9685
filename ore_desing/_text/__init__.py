"""Text in and out: ``reading`` and ``writing`` of formulas, and the ``display`` of results in tables and pictures."""
