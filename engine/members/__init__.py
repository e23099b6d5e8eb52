"""The member kinds, in families. Each is a module or package with `check(member, context) -> MemberResult`."""

from collections.abc import Callable
from functools import cache, partial
from importlib import import_module

from engine.analysis import memory
from engine.analysis.effort import FEWER_LOADS
from engine.components.assumptions import check_with_assumptions
from engine.components.decks.alongside import check_with_deck_loads
from engine.components.decks.bands import check_in_bands
from engine.components.load_path_effects import with_links
from engine.components.loading.named_loads import check_with_sources
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.design.results import Context, MemberResult
from engine.errors import LaftError, internal_error
from engine.model.kinds import KINDS, module_of
from engine.model.member import Member
from engine.model.validation import fault_of

__all__ = ["bracing_hook", "check_member", "fault_of"]


@cache
def bracing_hook(kind: str) -> Callable[[Member, Basis], Flexibility | None] | None:
    """The kind's `flexibility`, if it can brace a building."""
    return getattr(import_module(f"{__name__}.{module_of(kind)}"), "flexibility", None) if kind in KINDS else None


def check_member(member: Member, context: Context) -> MemberResult:
    """Check a member whose input has no fault."""
    try:
        kind = import_module(f"{__name__}.{module_of(member.kind)}")
        check = partial(check_with_assumptions, kind.check, getattr(kind, "assumptions", None))
        check = partial(check_with_sources, partial(check_in_bands, check))
        return with_links(check_with_deck_loads(check, member, context), context)
    except LaftError as error:
        # Its traceback would keep the analysis's arrays alive.
        return MemberResult(member, error=error.with_traceback(None))
    except MemoryError:
        return MemberResult(member, error=memory.exhausted(FEWER_LOADS))
    except Exception as error:
        # One member must not keep the project from opening.
        return MemberResult(member, error=internal_error(error))
