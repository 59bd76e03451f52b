# Each target installs what it lacks. What is built goes under build/.
LIBRARY := $(CURDIR)/build/library
export R_LIBS := $(LIBRARY)$(if $(R_LIBS),:$(R_LIBS))

.PHONY: demo test lint check sanitize clean

demo:
	tools/setup.sh run
	R CMD INSTALL --preclean --clean --library="$(LIBRARY)" .
	Rscript inst/scripts/zakojska.R build/demo

test:
	tools/setup.sh test
	R CMD INSTALL --preclean --clean --library="$(LIBRARY)" .
	Rscript tools/test.R

lint:
	tools/setup.sh develop
	R CMD INSTALL --preclean --clean --library="$(LIBRARY)" .
	tools/lint.sh

check:
	tools/setup.sh develop
	tools/check.sh

sanitize:
	tools/setup.sh test
	tools/sanitize.sh

clean:
	rm -rf build
