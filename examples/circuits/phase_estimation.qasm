// Estimates the phase of an eigenvalue, here one third of a turn, to four binary digits.
// The likeliest outcome is 0101, which is 5/16.
OPENQASM 3.0;
include "stdgates.inc";

const int digits = 4;

gate unknown a { p(tau / 3) a; }

qubit[digits] counter;
qubit eigenstate;
bit[digits] estimate;

x eigenstate;
h counter;
for int i in [0:digits - 1] {
  ctrl @ pow(2 ** (digits - 1 - i)) @ unknown counter[i], eigenstate;
}

// The inverse Fourier transform. The powers above were applied in reverse, so it needs no swaps.
for int i in [0:digits - 1] {
  for int j in [0:i - 1] {
    cp(-pi / 2 ** (i - j)) counter[j], counter[i];
  }
  h counter[i];
}
estimate = measure counter;
