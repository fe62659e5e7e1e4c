topology:
  nodes:
    a: &n {kind: linux}
    b: {<<: *n}
  links:
    - endpoints: ["a:e1", "b:e1"]
