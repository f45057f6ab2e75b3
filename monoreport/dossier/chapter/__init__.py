"""How the handbook's working stands to the chapter that it comes from. Nothing here feeds a result."""
