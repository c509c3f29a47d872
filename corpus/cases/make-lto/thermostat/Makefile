CC = gcc
CPPFLAGS = -Iinclude
CFLAGS = -std=c11 -O1 -flto -Wall -Werror=implicit
OBJECTS = src/main.o src/control.o src/filter.o src/schedule.o src/sensor.o

all: thermostat

thermostat: $(OBJECTS)
	$(CC) $(CFLAGS) $^ -o $@

src/main.o: include/control.h include/schedule.h
src/control.o: include/control.h include/filter.h

check: thermostat
	./thermostat | diff - tests/day.expected

clean:
	rm -f thermostat $(OBJECTS)

.PHONY: all check clean
