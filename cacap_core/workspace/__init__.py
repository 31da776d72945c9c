"""One user's document, the actions on it, its history and its address.

    a click or a key → action → apply(document, action) → document → study → story → player

`channel` brings the browser's actions to a `Workspace`, and tells the browser what to keep.
"""
