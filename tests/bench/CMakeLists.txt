# Every workload of the benchmark must run. No time is judged here.
add_test(NAME bench COMMAND amb-bench --trial)
