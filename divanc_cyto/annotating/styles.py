"""Giving a view our style, without undoing what the user has changed in that style.

One style serves several networks and runs. A setting that is still as we made it may be changed
for a new result, unless another network would change with it. Else the result gets a new style.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import chain, count

from divanc_cyto.annotating.store import ResultStore
from divanc_cyto.annotating.style_settings import DEFAULT, FILL, MAPPING, our_settings, settings_of
from divanc_cyto.data.drawings import Style
from divanc_cyto.feedback import counted, progress, warn
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.undo_log import UndoLog, logs_in


def can_be_restyled(store: ResultStore, name: str) -> bool:
    """Whether all views have one style. A style goes to all, so several could not come back."""
    if len({view.style() for view in store.views()}) > 1:
        warn(
            f"The views of {name!r} have different styles, which were left alone. To see the "
            "clusters, give them one style and run again."
        )
        return False
    return True


def apply(store: ResultStore, log: UndoLog, style: Style) -> UndoLog:
    """Make or adapt our style, and give it to any views."""
    log = prepare(store, log, style)
    if store.views() and log.style:
        with progress("Applying the style"):
            store.apply_style(log.style)
    return log


def prepare(
    store: ResultStore, log: UndoLog, style: Style, followers: Collection[int] = ()
) -> UndoLog:
    """Make or adapt our style, and log it with the one that it is about to displace."""
    title = ensure(store, log, style, followers)
    shown = next((view.style() for view in store.views()), title)
    if shown not in (title, log.style):
        # If it is another result's style, that result may be cleared before this one.
        others = store.other_logs().values()
        behind = [name for other in others if other.style == shown for name in other.earlier_styles]
        earlier = [name for name in dict.fromkeys([shown, *behind]) if name != title]
        log = replace(log, earlier_styles=earlier)
    return remember(store, replace(log, style=title), style)


def remember(store: ResultStore, log: UndoLog, style: Style) -> UndoLog:
    """Log the style's colours, the one setting that cannot be known again otherwise."""
    log = replace(log, color_mapping=settings_of(style)[FILL])
    store.save(log)
    return log


def ensure(store: ResultStore, log: UndoLog, style: Style, followers: Collection[int] = ()) -> str:
    """The title of a style that shows what this one does, made if need be.

    Args:
        followers: The networks, besides this one, whose look may change.
    """
    wanted, ours = settings_of(style), our_settings(style, store.namespace, log)
    has_the_same_colors = wanted[FILL] == (log.color_mapping or wanted[FILL])
    for found in sorted(our_styles(store, style), key=lambda found: found.title != log.style):
        there = settings_of(found)
        different = {key for key in wanted if there.get(key) != wanted[key]}
        outdated = {key for key in different if (key, there.get(key)) in ours}
        if FILL in different - outdated and not (has_the_same_colors and found.title == log.style):
            continue  # the colours of another result, or the user's own for something else
        if outdated:
            others = (n for s, n in store.networks().items() if s not in (store.suid, *followers))
            if any(depends_on(other, found.title) for other in others):
                continue
            defaults = {k: v for k, v in style.defaults.items() if (k, DEFAULT) in outdated}
            rules = [rule for rule in style.rules if (rule.property, MAPPING) in outdated]
            store.styles.update(Style(found.title, defaults, rules))
        return found.title
    taken = {title.lower() for title in store.styles.titles()}
    titles = chain([style.title], (f"{style.title}_{number}" for number in count()))
    title = next(title for title in titles if title.lower() not in taken)
    store.styles.add(replace(style, title=title))
    return title


def our_styles(store: ResultStore, style: Style) -> Iterator[Style]:
    """The styles that resemble this one, and have its title or a numbered one."""
    pattern = re.compile(re.escape(style.title) + r"(_\d+)?", re.IGNORECASE)
    found = map(store.styles.read, sorted(filter(pattern.fullmatch, store.styles.titles())))
    return (one for one in found if resembles(one, style))


def resembles(found: Style, style: Style) -> bool:
    """Whether it has half of the style's mappings or more: users may adjust it."""
    ours, its = (
        {(r.property, r.column.lower().replace("::mark", "::role")) for r in one.rules}
        for one in (style, found)
    )
    return 2 * len(ours & its) >= len(ours)


def depends_on(store: ResultStore, title: str) -> bool:
    """Whether a result in this network needs the style. One with none has only inherited it."""
    if any(view.style() == title for view in store.views()):
        return "color" in store.columns("node")
    return any(log.style == title for log in logs_in(store.network_row()).values())


def warn_of_bypasses(nodes: int, scene: Scene) -> None:
    if nodes:
        colors = "measured" if scene.scale else "cluster"
        warn(
            f"Bypasses hide the {colors} colours of {counted(nodes, 'node')}. To see those, "
            "select all nodes, right-click the bypass of Fill Color in the Style panel, and "
            "choose Remove Bypass."
        )
