"""An app that does nothing: the least that a rerun, or a first page, can take."""

import streamlit as st

st.session_state.runs = st.session_state.get("runs", 0) + 1
st.button("Again")
st.text(f"run {st.session_state.runs}")
