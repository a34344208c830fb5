"""Charts, each defined once as Vega-Lite for every format."""
