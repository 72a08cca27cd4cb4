# Verilator's makefile has the compiler, its flags and the link step for this system.

# One compiler run for the model and the testbench together is the quickest for cores of this size.
override VM_PARALLEL_BUILDS = 0
VM_CLASSES_FAST = $(basename $(TESTBENCH))

include Vcore.mk

CPPFLAGS += -std=c++17 -w

# Parsing Verilator's header is most of the time that a small core takes to compile.
Vcore__ALL.o: CPPFLAGS += -include verilated.h
verilated.h.gch: $(VERILATOR_ROOT)/include/verilated.h
	$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(OPT_FAST) -x c++-header -o $@ $<
