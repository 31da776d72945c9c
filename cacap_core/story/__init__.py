"""Records of what an algorithm did, retold as frames with captions."""
