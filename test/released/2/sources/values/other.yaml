db:
  port: 1
release: 1.10
limit:
max_depth: 4
