# make install     the program, its manual page, and the library with its headers and pkg-config file,
#                  under PREFIX (/usr/local) and within DESTDIR; make uninstall removes them
# make dist        the source, as build/diamondd-VERSION.tar.gz
# make image       the container image, by ENGINE (docker) from BASE (Debian 12)

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
ENGINE ?= docker

VERSION = $(shell sed -n 's/.*define DIA_VERSION "\(.*\)"/\1/p' include/diamond/diamond.h)
HEADERS := $(wildcard include/diamond/*.h)

INSTALLED_PROGRAM = "$(DESTDIR)$(BINDIR)/diamondd"
INSTALLED_MANUAL = "$(DESTDIR)$(MANDIR)/man1/diamondd.1"
INSTALLED_LIBRARY = "$(DESTDIR)$(LIBDIR)/libdiamond.a"
INSTALLED_PC = "$(DESTDIR)$(LIBDIR)/pkgconfig/diamond.pc"
INSTALLED_HEADERS = "$(DESTDIR)$(INCLUDEDIR)/diamond"

.PHONY: install uninstall dist image

# The two texts are filled in where they go, so that `sudo make install` leaves the build alone.
install: all
	install -D -m 755 $(BUILD)/diamondd $(INSTALLED_PROGRAM)
	install -D -m 644 $(BUILD)/libdiamond.a $(INSTALLED_LIBRARY)
	install -D -m 644 -t $(INSTALLED_HEADERS) $(HEADERS)
	install -D -m 644 deploy/diamondd.1.in $(INSTALLED_MANUAL)
	@deploy/fill-manual $(BUILD)/diamondd <deploy/diamondd.1.in >$(INSTALLED_MANUAL)
	install -D -m 644 deploy/diamond.pc.in $(INSTALLED_PC)
	@sed -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@VERSION@|$(VERSION)|' \
		-e 's|@REQUIRES@|$(CORE_PACKAGES)|' <deploy/diamond.pc.in >$(INSTALLED_PC)

uninstall:
	rm -f $(INSTALLED_PROGRAM) $(INSTALLED_MANUAL) $(INSTALLED_LIBRARY) $(INSTALLED_PC)
	rm -f $(addprefix $(INSTALLED_HEADERS)/,$(notdir $(HEADERS)))
	@[ ! -d $(INSTALLED_HEADERS) ] || rmdir --ignore-fail-on-non-empty $(INSTALLED_HEADERS)

dist:
	@mkdir -p $(BUILD)
	@deploy/pack-source diamondd-$(VERSION) $(BUILD)

image:
	$(ENGINE) build $(if $(BASE),--build-arg BASE=$(BASE)) -t diamondd:$(VERSION) -t diamondd .
