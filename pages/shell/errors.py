"""An error in a part of a page, shown with the way on from it."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from cacap_core.model.errors import CacapError, InfeasibleError, InputError, LimitError
from pages.shell import jobs, session
from pages.shell.adding_links import MEND, add_links
from pages.shell.messages import plain, reported_failure


@contextmanager
def explained() -> Iterator[None]:
    """Show an error as a message, and go on after the block."""
    page, pages = session.document().page, session.current().pages
    try:
        yield
    except jobs.StoppedError as error:
        st.warning(plain(str(error)))
        st.button("Run it again", on_click=jobs.resume, key=jobs.fresh_key())
    except CacapError as error:
        (st.warning if isinstance(error, LimitError) else st.error)(plain(str(error)))
        is_the_users = page not in ("build", "lab", "lessons")
        if type(error) in (InfeasibleError, InputError) and is_the_users:
            if isinstance(error, InfeasibleError) and error.cut.links_can_mend:
                st.button(
                    MEND, on_click=add_links, args=("auto",), type="primary", key=jobs.fresh_key()
                )
            st.page_link(pages["build"], label="See and mend it on the Build page →")
        elif isinstance(error, LimitError) and page in ("lp", "round"):
            st.page_link(pages["witness"], label="Go on to the witness tree →")
    except Exception:
        st.error(reported_failure())
