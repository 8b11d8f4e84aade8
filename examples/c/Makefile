# In your own project, copy ht16d33.h, ht16d33_driver.h and ht16d33_driver.c and set this to `.`.
DRIVER ?= ../../generated/c
CFLAGS += -std=c99 -Wall -Wextra -I$(DRIVER)

diagonal: main.c $(DRIVER)/ht16d33_driver.c
	$(CC) $(CFLAGS) $^ -o $@
