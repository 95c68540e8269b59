\\ Checks c_examples/gp.c, from the directory that holds rootiso-gp.so, against GP's own solver.
install("gp_rootiso", "GD0,L,", "rootiso", "./rootiso-gp.so");
default(realprecision, 300);
setrand(1);

\\ polrootsreal repeats a multiple root.
agrees(f, bits) = {
  my(theirs = polrootsreal(f), ours = rootiso(f, bits), k = 0, slack = 1e-280);
  foreach(ours, r,
    if(bits && r[2] - r[1] > 2^-bits, return(0));
    for(j = 1, r[3], k++; if(k > #theirs || theirs[k] < r[1] - slack || theirs[k] > r[2] + slack, return(0))));
  k == #theirs;
}

fixed = [x^5 - 3*x + 1, x^2 + 1, x^3*(x - 1/3)^2*(x^2 - 2), polchebyshev(60), pollegendre(40), x^30 - 2*(1000*x - 1)^2];
cases = concat(fixed, vector(30, d, x^d + Pol(vector(d, k, random(2^70) - 2^69))));
print(sum(k = 1, #cases, agrees(cases[k], 0) && agrees(cases[k], 200)), " of ", #cases, " agree");

print(iferr(rootiso(0*x), e, component(e, 1)));
print(iferr(rootiso(x + y), e, errname(e)));
print(errname(alarm(1, rootiso(polchebyshev(300), 3*10^6))));
print(agrees(polchebyshev(20), 100));
