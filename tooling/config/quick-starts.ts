// Node reads these certificates at every start, which takes longer than many commands do. No test here calls a host.
delete process.env.NODE_EXTRA_CA_CERTS;
