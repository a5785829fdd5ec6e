"""Small samples that the chapters and the audit work through."""

from ..sample.life_test import LifeTest

#: Made up, in hours.
WORKED = LifeTest([4, 13, 21, 38, 52, 77, 95, 131, 160, 214], n=15)
