"""The workbench. The only package that imports Qt or Coin."""
