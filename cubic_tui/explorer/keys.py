"""Every key of the main screen. The bindings, the help and the palette all come from here."""

from typing import NamedTuple

from ..engine.family import Family
from .surroundings import Feature, Surroundings


class Key(NamedTuple):
    """One key of the main screen, with its action and its line in the help."""

    keys: str  # Textual's names
    shown: str
    action: str
    does: str
    needs: str = ""  # the attribute of a family without which the key does nothing
    feature: Feature | None = None  # without which the key does nothing
    needs_tab: bool = False  # only the static page has it

    def suits(self, family: Family, around: Surroundings) -> bool:
        """Whether the key does anything in these surroundings, while this family is on screen."""
        if self.feature in around.lacks or (self.needs_tab and not around.tab):
            return False
        return not self.needs or bool(getattr(family, self.needs))


SECTIONS = {
    "Moving through a run": (
        Key("space", "space", "toggle_play", "Play or pause"),
        Key("right", "→", "sideways(1)", "One step; in Statistics, the next chart"),
        Key("left", "←", "sideways(-1)", "One step back; in Statistics, the chart before"),
        Key(
            "d",
            "d",
            "deciding_only",
            "Show each step with its final digits only, or every doubling",
        ),
        Key("p", "p", "iteration", "One precision iteration; in Statistics, the next prime"),
        Key("full_stop", ".", "step(1)", "One step with the final digits, on any page"),
        Key("comma", ",", "step(-1)", "One such step back"),
        Key("n", "n", "attempt", "One attempt"),
        Key("a", "a", "until('accepted')", "On to the next accepted attempt"),
        Key("u", "u", "ask_cause", "Run until a chosen outcome, or until a count of it"),
        Key("g", "g", "ask_attempt", "Go to an attempt by its number; in Samples, to a row"),
        Key("plus,equals_sign", "+", "speed(1)", "Faster"),
        Key("minus", "-", "speed(-1)", "Slower"),
        Key("r", "r", "reset", "Reset the run to its first attempt; in Lessons, start afresh"),
    ),
    "Changing and saving": (
        Key("s", "s", "settings", "Settings: family, signature, T, seed and more"),
        Key("x", "x", "ask_experiment", "Experiment: switch off one step", "experiments"),
        Key("h", "h", "draw_fields", "Draw fields, for their class groups", "field_degree"),
        Key("c", "c", "ask_draw", "Choose the draw: type the first digits of the reals"),
        Key("e", "e", "export", "Export any number of samples; in Statistics, the charts' numbers"),
        Key("k", "k", "figure", "Save the picture or chart on screen, as SVG, PNG or PDF"),
        Key(
            "asterisk", "*", "keep", "Keep this moment: its command, its link, and a lesson's scene"
        ),
        Key("ctrl+o", "ctrl+o", "ask_file", "Open saved samples, or a lesson", needs_tab=True),
        Key("i", "i", "inspect", "Inspect the sample on screen, or a form that you type"),
        Key("w", "w", "workings", "Each step's formulas, with the numbers put in"),
        Key("f", "f", "full_text", "The attempt and the sample with all their digits"),
    ),
    "Looking around": (
        Key("1", "1", "page('explore')", "Explore"),
        Key("2", "2", "page('samples')", "Samples"),
        Key("3", "3", "page('statistics')", "Statistics"),
        Key("4", "4", "page('lessons')", "Lessons"),
        Key("5", "5", "page('geometry')", "Geometry: the pictures of the algorithm", "view_names"),
        Key("o", "o", "patch", "The patch of the sample, row or bar on screen", "has_patches"),
        Key("b", "b", "beside", "A second run beside the first; in Geometry, a second patch"),
        Key("y", "y", "swap", "In the pictures of moves and of the arc, swap X and Y", "studies"),
        Key("up", "↑", "vertically(-1)", "Up a list; in Geometry, all arrows move the picture"),
        Key("down", "↓", "vertically(1)", "Down a list"),
        Key(
            "enter", "enter", "proceed", "Replay the selected attempt; in a lesson, the next scene"
        ),
        Key("backspace", "backspace", "scene(-1)", "In a lesson, the scene before"),
        Key("z", "z", "whole_explorer", "In a lesson, the whole explorer; and back to the scene"),
        Key("l", "l", "list_scenes", "In a lesson, the list of its scenes"),
        Key("number_sign", "#", "handout", "The lesson's handout, to print", needs_tab=True),
        Key("m", "m", "maximise", "Maximise a panel; tab or a click chooses which"),
        Key(
            "v",
            "v",
            "other_panels",
            "The next picture, or the other panels; in Lessons, the results",
        ),
        Key("escape", "esc", "leave", "Leave a maximised panel, or a lesson"),
        Key("t", "t", "app.next_theme", "Theme: dark, light or 16-colour"),
        Key(
            "j",
            "j",
            "app.next_pictures",
            "Pictures: as the terminal can, in cells, or in pixels",
            feature=Feature.SIXEL,
        ),
        Key("question_mark,f1", "?", "help", "Help"),
        Key(
            "q,ctrl+c",
            "q",
            "app.quit",
            "Quit, and print the commands for this moment and its samples",
            feature=Feature.QUITTING,
        ),
    ),
}
KEYS = tuple(key for section in SECTIONS.values() for key in section)
# These keys go first to a list or a field that has the focus. The palette leaves them out.
CONTEXT_KEYS = ("up", "down", "enter", "backspace", "escape")
# Some terminals give keypad keys names of their own. For each: the usual name, and the character.
KEYPAD = {
    "add": ("plus", "+"),
    "subtract": ("minus", "-"),
    "multiply": ("asterisk", "*"),
    "divide": ("slash", "/"),
    "decimal": ("full_stop", "."),
    "separator": ("comma", ","),
    "equal": ("equals_sign", "="),
}
