"""Works out how a result looks, for every output alike. Start at `scene.py`."""
