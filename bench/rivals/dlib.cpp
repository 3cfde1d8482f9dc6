// Times dlib's krls with 100 centres: one forecast and one update for each sample
// of the series on stdin, with embedding 10. Prints the seconds for a sample and the number of centres.
// Usage: dlib WIDTH TOLERANCE < series
#include <dlib/svm/kernel.h>
#include <dlib/svm/krls.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  constexpr size_t dim = 10, untimed = 1000;
  using sample = dlib::matrix<double, dim, 1>;
  using kernel = dlib::radial_basis_kernel<sample>;
  double width = std::atof(argv[1]), value, sum = 0;
  std::vector<double> s;
  while (std::scanf("%lf", &value) == 1) s.push_back(value);

  dlib::krls<kernel> filter(kernel(0.5 / (width * width)), std::atof(argv[2]), 100);
  auto start = std::chrono::steady_clock::now();
  for (size_t n = 0; n + dim < s.size(); n++) {
    if (n == untimed) start = std::chrono::steady_clock::now();
    sample x = dlib::mat(&s[n], dim);
    sum += filter(x);
    filter.train(x, s[n + dim]);
  }
  std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.12f %lu %g\n", elapsed.count() / (s.size() - dim - untimed), filter.dictionary_size(), sum);
  return 0;
}
