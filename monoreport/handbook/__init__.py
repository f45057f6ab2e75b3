"""The closed forms of the handbook method. The site's method page explains them."""
