"""Inputs, metrics and peers that several tests share."""
