# The console: its files are compiled into the program, and served under /web/ by their names.

# Libraries from Debian's packages.
WEB_VENDOR :=
WEB_FILES := $(sort $(wildcard $(addprefix server/web/*.,html js css svg))) $(WEB_VENDOR)

# The folder's own time changes when a file is removed.
$(BUILD)/server/web/files.c: server/web/embed $(WEB_FILES) server/web server/web/web.mk
	@mkdir -p $(@D)
	@server/web/embed $(@D) $(WEB_FILES) >$@

$(BUILD)/server/web/files.o: $(BUILD)/server/web/files.c server/web/files.h
	@echo "cc $<"
	@$(CC) -std=c11 -Iserver $(CFLAGS) -c $< -o $@

$(BUILD)/diamondd: $(BUILD)/server/web/files.o

.PHONY: web-lint
web-lint:
	shellcheck server/web/embed
