"""The tuned engine, for one pool of clothes under the rules that it lists."""
