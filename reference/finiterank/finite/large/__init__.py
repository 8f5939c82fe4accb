"""Large matrix groups over F₃, where every finite group of integer matrices embeds (Minkowski)."""
