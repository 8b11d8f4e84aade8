# Builds a program for an 8051 with SDCC, with only those functions and tables of the drivers that it reaches.

# One name or several. A board comes before its chips.
CHIP ?= ht16d33
DRIVER ?= ../../generated/c
OUT ?= build
# The file with main() comes first.
SOURCES ?= main.c
# Macros for the drivers and for your own files, such as -DHT16D33_WITH_MODIFY.
DEFINES ?=

SDCC = sdcc -mmcs51 --std-c99 --model-large --stack-auto --opt-code-size --fomit-frame-pointer \
    -I$(DRIVER) $(DEFINES)
OWN = $(addprefix $(OUT)/,$(basename $(notdir $(SOURCES))))
PRUNED = $(CHIP:%=$(OUT)/%_driver)

$(OUT)/program.ihx: $(SOURCES) $(PRUNED:=.whole) prune.awk
	for source in $(SOURCES); do $(SDCC) $(CFLAGS) -c $$source -o $(OUT)/ || exit; done
	users="$(OWN:=.asm)"; for driver in $(PRUNED); do \
	    awk -f prune.awk $$users $$driver.whole > $$driver.asm || exit; \
	    sdas8051 -plosgffw $$driver.rel $$driver.asm || exit; \
	    users="$$users $$driver.asm"; \
	done
	$(SDCC) $(OWN:=.rel) $(PRUNED:=.rel) -o $@

$(OUT)/%.whole: $(DRIVER)/%.c Makefile
	mkdir -p $(OUT)
	$(SDCC) -S $< -o $@
