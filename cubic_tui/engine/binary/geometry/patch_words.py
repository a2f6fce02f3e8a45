"""The sentences under the picture of a patch, as its pieces move into the domain."""

from dataclasses import dataclass

from ...notation.phrases import Phrase
from ...pictures.picture import Part

_EXPERIMENTS = {
    "ball": "Without the ball, any draw whose box holds f accepts it. The smaller the "
    "discriminant, the more boxes hold f, so a small {noun} gains more area, and more hits.",
    "arc": "Without the arc, the strip below it is drawn too. Parts of the patch then count twice, "
    "and how much depends on where the tiles happen to cut it.",
    "thinning": "Without thinning, a point of a small box is likelier than one of a large box. "
    "Some parts of the patch gain weight and others lose it, and they need not cancel.",
}


@dataclass(frozen=True)
class PatchWords:
    """The title of one patch, and the facts from which its story is put together."""

    title: Phrase
    noun: str
    copies: int  # how many times each piece occurs in the patch
    conclusion: str  # what the sum of the areas says
    without: str | None
    remark: str = ""  # why this run never draws the form, if that is so

    def story(self, folded: int, folds: int, is_whole: bool) -> str:
        """The sentences to show once `folded` of the `folds` steps have been taken.

        `is_whole` says that all pieces of the patch were found.
        """
        if self.without and folded in (0, folds):
            return _EXPERIMENTS[self.without].format(noun=self.noun)
        if folded == 0:
            gloss = "" if self.remark else ", which has each lattice shape just once"
            return (
                "Every draw in this patch would accept f. But draws come from the fundamental "
                f"domain{gloss}, and its copies cut the patch into pieces. {self.remark}"
            )
        if folded == folds:
            return (
                self.conclusion if is_whole else "The patch has too many pieces to add them all up."
            )
        letter = Part(folded - 1).letter
        together = ""
        if self.copies > 1:
            together = f" {self.copies} pieces fall on each other, and count once."
        if folded == 1:
            return f"Piece {letter} lies in the domain: these draws do accept f.{together}"
        return (
            f"A change of basis moves piece {letter} into the domain, and keeps its area. There it "
            f"is the patch of another form of the same {self.noun}.{together}"
        )
