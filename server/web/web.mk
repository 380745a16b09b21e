# The console: its files are compiled into the program, and served under /web/ by their names.

# Libraries from Debian's packages. Elsewhere, npm's of the same names and versions will do.
D3_DIR ?= /usr/share/nodejs
JS_YAML ?= /usr/lib/python3/dist-packages/xstatic/pkg/js_yaml/data/js-yaml.js
D3_FILES := $(foreach part,collection dispatch quadtree timer force,\
	$(D3_DIR)/d3-$(part)/dist/d3-$(part).js)
WEB_VENDOR := $(BUILD)/vendor/d3-force.js $(BUILD)/vendor/js-yaml.js
WEB_FILES := $(sort $(wildcard $(addprefix server/web/*.,html js css svg))) $(WEB_VENDOR)

# Each sets a global, which a last line turns into the exports of a module.
$(BUILD)/vendor/d3-force.js: $(D3_FILES)
$(BUILD)/vendor/d3-force.js: EXPORTS := { forceCollide, forceLink, forceManyBody, forceSimulation } = d3
$(BUILD)/vendor/js-yaml.js: $(JS_YAML)
$(BUILD)/vendor/js-yaml.js: EXPORTS := { safeLoad } = jsyaml
$(WEB_VENDOR): server/web/web.mk
	@mkdir -p $(@D)
	@{ cat $(filter %.js,$^) && printf '\nexport const %s;\n' '$(EXPORTS)'; } >$@

# The folder's own time changes when a file is removed.
$(BUILD)/server/web/files.c: server/web/embed $(WEB_FILES) server/web server/web/web.mk
	@mkdir -p $(@D)
	@server/web/embed $(@D) $(WEB_FILES) >$@

$(BUILD)/server/web/files.o: $(BUILD)/server/web/files.c server/web/files.h
	@echo "cc $<"
	@$(CC) -std=c11 -Iserver $(CFLAGS) -c $< -o $@

$(BUILD)/diamondd: $(BUILD)/server/web/files.o

# ---- Style. These tools come from npm, as does the axe-core that the tests use if it is there. ----

WEB_TOOLS := tests/browser/node_modules/.bin
PRETTIER := $(WEB_TOOLS)/prettier --log-level warn --print-width 100 \
	'server/web/*.{html,js,css}' 'tests/browser/*.{js,ts}'

.PHONY: web-tools web-lint web-format
web-tools: tests/browser/node_modules/.package-lock.json
tests/browser/node_modules/.package-lock.json: tests/browser/package-lock.json
	@command -v npm >/dev/null || { echo "This needs npm, with Node.js 18.18 or later." >&2; exit 1; }
	cd tests/browser && npm ci --ignore-scripts --no-audit --no-fund

web-lint: web-tools
	shellcheck server/web/embed
	$(PRETTIER) --check
	$(WEB_TOOLS)/eslint --max-warnings 0 --config tests/browser/eslint.config.js server/web
	$(WEB_TOOLS)/tsc --project tests/browser

web-format: web-tools
	$(PRETTIER) --write
