"""The released place of two functions."""

from monoreport.write.whole_files import create as create
from monoreport.write.whole_files import drafted as drafted
