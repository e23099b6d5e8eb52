"""What holds for a whole project: site, named loads, stability, own materials and carbon factors."""
