openapi: 3.1.0
info:
  title: diamondd
  version: 0.2.0
  summary: Finds and counts induced diamonds (4-cliques less one edge) in large graphs.
  description: |
    Upload a graph, submit a job on it, and poll or wait for the answer.

    - Vertex names are strings, spelled as in the upload. Exact counts are decimal strings, since
      they pass 2^64.
    - An unknown field or query parameter is refused by name, and so is a repeated one.
    - Every route that takes GET takes HEAD too.
    - A daemon that has tokens needs one under `/v1`. Its owner then sees only their own graphs and
      jobs, and another's are 404.
    - Every reply has an `X-Request-Id`, which is in the log too. A request may bring its own, of up
      to 64 letters, digits, dots, dashes and underscores.
    - Every error is a `Problem`, and so is the `error` of a failed job.
    - The schemas describe this release exactly. Later releases add fields, error codes and values
      of enumerations to replies, so **clients must tolerate those that they do not know**.
servers:
  - url: .
security: [{}, {token: []}]
tags:
  - {name: graphs, description: Stored graphs. They never change.}
  - {name: jobs, description: Computations on graphs or numbers.}
  - name: rows
    description: |
      The tables of a job that has succeeded. They come in pages, or whole under `Accept: text/csv`
      or `application/x-ndjson`. A download that fails on its way ends with a broken connection.

      NDJSON has one item on each line, with the names exactly. CSV is RFC 4180 in UTF-8, with a
      byte order mark and a header. In it, a name that begins with `=`, `+`, `-`, `@`, `'`, a tab or
      a carriage return has a `'` put before it, so that no spreadsheet takes it for a formula.
  - {name: service, description: The daemon itself.}

paths:
  /v1/graphs:
    post:
      operationId: uploadGraph
      tags: [graphs]
      summary: Upload a graph
      description: |
        The body is the file, gzipped or not, under any content type, or a multipart form that holds
        it. Directions and repeated edges are merged and loops dropped. A file with two likely
        readings is a 422 that names the parameter for each, and a parameter that the file's format
        does not take is a 422 too. The answer comes once the graph is on disk.
      parameters:
        - $ref: "#/components/parameters/key"
        - name: name
          in: query
          description: |
            A label of your own, in UTF-8 without control characters. In a form it defaults to the
            file's name.
          schema: {type: string, minLength: 1, maxLength: 200}
          example: karate
        - name: format
          in: query
          description: By default it is found from the content.
          schema: {$ref: "#/components/schemas/Format"}
        - name: encoding
          in: query
          description: |
            A name that iconv knows. By default the file is UTF-8 or UTF-16, or what its XML
            declaration says, or else Windows-1252.
          schema: {type: string, examples: [windows-1250, Shift_JIS]}
        - name: delimiter
          in: query
          description: |
            What stands between a table's cells: `tab`, `comma`, `semicolon`, `space`, or one ASCII
            character that is no quotation mark or line end.
          schema: {type: string, minLength: 1, examples: [tab, "|"]}
        - name: header
          in: query
          description: Whether a table's first row names its columns.
          schema: {enum: ["yes", "no"]}
        - name: columns
          in: query
          description: The two columns that hold an edge's ends, by name or by number from 1.
          schema: {type: string, pattern: "^[^,]+,[^,]+$", examples: ["source,target", "2,3"]}
        - name: zeros
          in: query
          description: Whether an entry whose value or weight is 0 is an edge.
          schema: {enum: [keep, drop]}
        - name: index
          in: query
          description: Which graph to read from a file of several, from 0.
          schema: {type: integer, minimum: 0}
      requestBody:
        required: true
        content:
          text/plain:
            schema:
              type: string
              description: Two names on each line. Further columns and comment lines are ignored.
            example: "# one diamond\na b\na c\na d\nb c\nb d\n"
          application/json:
            schema: {$ref: "#/components/schemas/JsonGraph"}
          multipart/form-data:
            schema:
              type: object
              description: |
                One file, in a field of any name. Each other field stands for the query parameter
                of its name, unless it is blank.
              properties:
                file: {type: string, format: binary}
          "*/*": {}
      responses:
        "201":
          description: The graph is stored.
          headers: {Location: {$ref: "#/components/headers/Location"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Graph"}}}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listGraphs
      tags: [graphs]
      summary: List graphs, newest first
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page of graphs.
          content: {application/json: {schema: {$ref: "#/components/schemas/GraphPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/graphs/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getGraph
      tags: [graphs]
      summary: Get a graph's description
      responses:
        "200":
          description: The same object that the upload gave.
          content: {application/json: {schema: {$ref: "#/components/schemas/Graph"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteGraph
      tags: [graphs]
      summary: Delete a graph
      description: Its finished jobs stay readable.
      responses:
        "204": {description: The graph is gone.}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Unfinished"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/graphs/{id}/edges:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: listEdges
      tags: [graphs]
      summary: List a graph's edges
      description: Each edge appears once, in an order that is fixed for the graph.
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page of edges.
          content: {application/json: {schema: {$ref: "#/components/schemas/EdgePage"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/graphs/{id}/neighbourhood:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getNeighbourhood
      tags: [graphs]
      summary: Get a few vertices with their surroundings
      description: |
        For drawing a witness in its place. The named vertices come first, and then the neighbours
        that touch the most of them. The reply has at most 10,000 edges, however large the graph.
      parameters:
        - name: vertex
          in: query
          required: true
          description: A vertex's name. Give it once for each vertex.
          schema: {type: array, items: {type: string}, minItems: 1, maxItems: 8}
        - name: limit
          in: query
          description: The most neighbours to give.
          schema: {type: integer, minimum: 0, maximum: 500, default: 50}
      responses:
        "200":
          description: The vertices, and every edge among them.
          content: {application/json: {schema: {$ref: "#/components/schemas/Neighbourhood"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs:
    post:
      operationId: submitJob
      tags: [jobs]
      summary: Submit a job
      description: |
        The body is JSON of at most `limits.max_request_bytes`, under any content type. The answer
        comes once the job is on disk. A job on an unknown graph is 404. A `list` or a `profile`
        that cannot fit in `limits.max_memory_bytes` is 413, with the size that would.
      parameters:
        - $ref: "#/components/parameters/key"
        - $ref: "#/components/parameters/wait"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/JobRequest"}
            examples:
              count: {value: {graph: g_4f1c9a7e0b2d46e8a3c5917d6b08e2f4, task: count}}
              inline: {value: {graph: {edges: [[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]]}}}
              through: {value: {graph: g_4f1c9a7e0b2d46e8a3c5917d6b08e2f4, through: TP53}}
              four-sum: {value: {pattern: four-sum, numbers: [5, -2, "9007199254740993", 1, -4]}}
      responses:
        "200":
          description: The job ended within `wait`. Its `status` says how.
          headers: {Location: {$ref: "#/components/headers/Location"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
        "202":
          description: The job is stored, and will run.
          headers: {Location: {$ref: "#/components/headers/Location"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/QueueFull"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listJobs
      tags: [jobs]
      summary: List jobs, newest first
      parameters:
        - name: graph
          in: query
          description: Only the jobs on the graph with this id, which may have been deleted.
          schema: {type: string}
        - name: status
          in: query
          description: Only the jobs in this state.
          schema: {$ref: "#/components/schemas/Status"}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page of jobs.
          content: {application/json: {schema: {$ref: "#/components/schemas/JobPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getJob
      tags: [jobs]
      summary: Get a job
      parameters:
        - $ref: "#/components/parameters/wait"
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteJob
      tags: [jobs]
      summary: Delete a finished job, with its rows
      responses:
        "204": {description: The job is gone.}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Unfinished"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/events:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: streamJobEvents
      tags: [jobs]
      summary: Follow a job as server-sent events
      description: |
        Each event has the whole `Job` as its `data`. A `progress` event comes at once, when the
        status changes, and four times a second while the job runs. A `done` event ends the stream,
        and an `EventSource` should then be closed. A stream that ends without one, as when the
        daemon stops, can be opened again. Comment lines keep a quiet stream alive.
      responses:
        "200":
          description: The events.
          content: {text/event-stream: {example: "event: done\ndata: {\"id\":\"j_…\",…}\n\n"}}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      operationId: cancelJob
      tags: [jobs]
      summary: Cancel a job
      description: |
        An unfinished job is `cancelled` when the answer comes, and its computation stops within
        200 ms. A finished job is returned unchanged.
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/witnesses:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: listWitnessRows
      tags: [rows]
      summary: Get the copies that a `list` job found
      description: In CSV, `edges` names the adjacent pairs by their columns.
      parameters:
        - $ref: "#/components/parameters/rowFormat"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page of rows as JSON, or all of them as a file.
          headers: {Content-Disposition: {$ref: "#/components/headers/Download"}}
          content:
            application/json: {schema: {$ref: "#/components/schemas/WitnessPage"}}
            application/x-ndjson: {schema: {$ref: "#/components/schemas/Witness"}}
            text/csv: {example: "a,b,c,d,edges\r\n\"w\",\"x\",\"y\",\"z\",ab ac ad bc bd\r\n"}
        "404": {$ref: "#/components/responses/NoRows"}
        "409": {$ref: "#/components/responses/NotSucceeded"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/vertices:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: listVertexRows
      tags: [rows]
      summary: Get a `profile` job's diamonds by vertex
      description: Each vertex that is in a diamond, the largest `as_chord` + `as_tip` first.
      parameters:
        - $ref: "#/components/parameters/rowFormat"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page of rows as JSON, or all of them as a file.
          headers: {Content-Disposition: {$ref: "#/components/headers/Download"}}
          content:
            application/json: {schema: {$ref: "#/components/schemas/VertexRowPage"}}
            application/x-ndjson: {schema: {$ref: "#/components/schemas/VertexRow"}}
            text/csv: {example: "vertex,as_chord,as_tip\r\n\"w\",1,0\r\n"}
        "404": {$ref: "#/components/responses/NoRows"}
        "409": {$ref: "#/components/responses/NotSucceeded"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/edges:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: listEdgeRows
      tags: [rows]
      summary: Get a `profile` job's diamonds by edge
      description: Each edge that is a chord, the largest `as_chord` first.
      parameters:
        - $ref: "#/components/parameters/rowFormat"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page of rows as JSON, or all of them as a file.
          headers: {Content-Disposition: {$ref: "#/components/headers/Download"}}
          content:
            application/json: {schema: {$ref: "#/components/schemas/EdgeRowPage"}}
            application/x-ndjson: {schema: {$ref: "#/components/schemas/EdgeRow"}}
            text/csv: {example: "u,v,as_chord\r\n\"w\",\"x\",1\r\n"}
        "404": {$ref: "#/components/responses/NoRows"}
        "409": {$ref: "#/components/responses/NotSucceeded"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/info:
    get:
      operationId: getInfo
      tags: [service]
      summary: Get the version and settings
      responses:
        "200":
          description: What this daemon runs with.
          content: {application/json: {schema: {$ref: "#/components/schemas/Info"}}}
        default: {$ref: "#/components/responses/Problem"}

  /healthz:
    get:
      operationId: getHealth
      tags: [service]
      summary: Check that the daemon answers
      responses:
        "200":
          description: It is alive.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}

  /readyz:
    get:
      operationId: getReadiness
      tags: [service]
      summary: Check that the daemon takes work
      responses:
        "200":
          description: It does. While it drains, or its store is away, the answer is 503.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}

  /metrics:
    get:
      operationId: getMetrics
      tags: [service]
      summary: Get metrics for Prometheus
      responses:
        "200":
          description: The text format, with a line of help for each metric.
          content: {text/plain: {}}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.yaml:
    get:
      operationId: getOpenApi
      tags: [service]
      summary: Get this document
      responses:
        "200":
          description: The reference of the running release.
          content: {application/yaml: {}}
        default: {$ref: "#/components/responses/Problem"}

  /:
    get:
      operationId: getConsole
      tags: [service]
      summary: Get the web console
      responses:
        "200": {description: Its page., content: {text/html: {}}}
        "304": {description: The page has not changed.}
        default: {$ref: "#/components/responses/Problem"}

  /web/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getConsoleFile
      tags: [service]
      summary: Get a file of the console
      description: Their names may change in any release. Copy `client.js` rather than link to it.
      responses:
        "200":
          description: The file.
          content: {text/html: {}, text/javascript: {}, text/css: {}, image/svg+xml: {}}
        "304": {description: The file has not changed.}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: One of the daemon's `--token-file`.}

  parameters:
    id:
      name: id
      in: path
      required: true
      schema: {type: string}
    key:
      name: Idempotency-Key
      in: header
      description: |
        Makes it safe to send the request again. A repeat makes nothing new: it gives the same graph,
        or the same job as it is now, with the header `Idempotent-Replayed: true`. Another request
        under the same key is a 422. A key is its owner's, and lasts as long as what it made.
      schema: {type: string, minLength: 1, maxLength: 255}
    limit:
      name: limit
      in: query
      description: The most items on a page.
      schema: {type: integer, minimum: 1, maximum: 10000, default: 100}
    cursor:
      name: cursor
      in: query
      description: The `next` of the page before.
      schema: {type: string}
    rowFormat:
      name: format
      in: query
      description: |
        In place of `Accept`, so that a plain link can download. `limit` and `cursor` go only with
        `json`.
      schema: {enum: [json, csv, ndjson]}
    wait:
      name: wait
      in: query
      description: |
        Hold the answer until the job ends, for at most this many seconds. It may come sooner, as
        when the daemon stops, so look at the job's `status`.
      schema: {type: number, minimum: 0, maximum: 60, default: 0}

  headers:
    Download:
      description: With CSV and NDJSON, `attachment` and a name for the file.
      schema: {type: string}
    Location:
      description: The path of what was made.
      required: true
      schema: {type: string}

  responses:
    Job:
      description: The job as it stands.
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
    Problem:
      description: An error. Its `code` says which.
      content: &problem {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    NotFound:
      description: No graph or job has this id.
      content: *problem
    Unfinished:
      description: The job, or a job on the graph, is queued or running. Cancel it or wait.
      content: *problem
    NoRows:
      description: No job has this id, or its task has no such rows.
      content: *problem
    NotSucceeded:
      description: The job is unfinished, has failed or was cancelled.
      content: *problem
    TooLarge:
      description: It is past a size limit, the memory budget, or the owner's share of the disk.
      content: *problem
    QueueFull:
      description: "`limits.max_queue` jobs, or `limits.max_owner_queue` of the owner's, are waiting."
      headers:
        Retry-After: {description: Seconds., required: true, schema: {type: integer, minimum: 1}}
      content: *problem

  schemas:
    # ---- Graphs ----
    Format:
      enum: [edgelist, csv, sif, adjlist, matrix, orca, mtx, dimacs, metis, graph6, pajek, gml,
             graphml, gexf, json]
    JsonGraph:
      type: object
      additionalProperties: false
      required: [edges]
      properties:
        edges:
          type: array
          items: {type: array, minItems: 2, maxItems: 2, items: &name {type: [string, number]}}
        vertices:
          description: Needed only for vertices that are in no edge.
          type: array
          items: *name
      examples:
        - {edges: [[a, b], [1, 2]], vertices: [alone]}
    Graph:
      type: object
      additionalProperties: false
      required: [id, name, format, vertices, edges, ignored, notes, created_at]
      properties:
        id: {type: string, pattern: "^g_", description: Opaque.}
        name: {type: [string, "null"], description: Null if the upload gave none.}
        format: {$ref: "#/components/schemas/Format"}
        vertices: {$ref: "#/components/schemas/Natural"}
        edges: {$ref: "#/components/schemas/Natural"}
        ignored:
          type: object
          additionalProperties: false
          required: [self_loops, duplicate_edges]
          properties:
            self_loops: {$ref: "#/components/schemas/Natural"}
            duplicate_edges:
              $ref: "#/components/schemas/Natural"
              description: Repeats of an edge, in either direction.
        notes:
          description: What the reader assumed or left out, in sentences.
          type: array
          items: {type: string}
        created_at: {$ref: "#/components/schemas/Time"}
    Edge: {type: array, items: {type: string}, minItems: 2, maxItems: 2}
    Neighbourhood:
      type: object
      additionalProperties: false
      required: [vertices, edges, neighbours, complete]
      properties:
        vertices:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [name, degree]
            properties:
              name: {type: string}
              degree: {$ref: "#/components/schemas/Natural", description: In the whole graph.}
        edges: {type: array, items: {$ref: "#/components/schemas/Edge"}}
        neighbours:
          $ref: "#/components/schemas/Natural"
          description: How many other vertices touch a named one.
        complete: {type: boolean, description: Whether all of those are here.}

    # ---- Requests for jobs ----
    JobRequest:
      description: |
        A field that does not belong to the task and pattern is refused by name. The pattern
        `four-sum` takes `numbers` or `arrays`, and every other takes `graph`.
      type: object
      additionalProperties: false
      oneOf: [{required: [graph]}, {required: [numbers]}, {required: [arrays]}]
      properties:
        graph:
          description: |
            A stored graph's id, or a small graph itself. An inline graph belongs to its job and
            is not listed under `/v1/graphs`; the job's `request.graph` is `"inline"`.
          oneOf: [{type: string}, {$ref: "#/components/schemas/JsonGraph"}]
        numbers:
          description: |
            A solution is a set of four different positions whose values add up to zero. The job's
            `request.numbers` gives the array's length alone.
          oneOf:
            - $ref: "#/components/schemas/Numbers"
            - readOnly: true
              type: object
              additionalProperties: false
              required: [length]
              properties: {length: {$ref: "#/components/schemas/Natural"}}
        arrays:
          description: |
            A solution takes one position in each of the four. The job's `request.arrays` gives
            their lengths alone.
          oneOf:
            - {type: array, minItems: 4, maxItems: 4, items: {$ref: "#/components/schemas/Numbers"}}
            - readOnly: true
              type: object
              additionalProperties: false
              required: [lengths]
              properties: {lengths: {$ref: "#/components/schemas/FourNaturals"}}
        task:
          description: |
            Find one copy; count all exactly or approximately; count every pattern; list copies; or
            count the diamonds by vertex and by edge. `four-sum` takes the first three.
          enum: [detect, count, estimate, census, list, profile]
          default: detect
        pattern:
          description: |
            A graph on four vertices, always induced; or `four-sum`. `census` and `profile` take
            only the default.
          enum:
            [diamond, cycle, paw, claw, clique, path, co-diamond, co-cycle, co-paw, co-claw,
             independent, four-sum]
          default: diamond
        algorithm:
          description: |
            `auto` suits every request. `sampling` and `oracle` are for `estimate`, and the others
            for `detect`. One that does not apply is refused, naming those that do. Any but `auto`
            runs alone.
          enum:
            [auto, exact, sensitive, heavy, light, deg3, vertex, combinatorial, algebraic, sampling,
             oracle]
          default: auto
        product:
          description: |
            For `detect` and `estimate` on a graph, the back end of matrix products: bits, OpenBLAS,
            or the faster of them. It never changes the result.
          enum: [auto, bits, blas]
          default: auto
        through:
          description: |
            For `detect` and `list`, a vertex that each copy must have. A number names it by its
            spelling, and comes back as a string. An unknown vertex is `invalid_value`: at once for
            an inline graph, and as the job's error for a stored one.
          type: [string, number]
        limit:
          description: For `list`, the most copies (default 1000), up to `limits.max_list_limit`.
          type: integer
          minimum: 1
        order:
          description: For `list`, `any` (the default), or `random` for a uniform sample without repeats.
          enum: [any, random]
        seed:
          description: |
            Random by default. The same graph, request and seed give the same result on any
            number of threads.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        timeout_seconds:
          description: Counted from when the job starts to run.
          type: number
          exclusiveMinimum: 0
          maximum: 31536000
          default: 3600
        epsilon:
          $ref: "#/components/schemas/OpenFraction"
          description: For `estimate`, the relative error (default 0.05).
        delta:
          $ref: "#/components/schemas/OpenFraction"
          description: |
            For `detect`, the largest chance of a false "no" (default 1e-6). For `estimate`, the
            chance of an error above `epsilon` (default 0.01).
    Numbers:
      description: |
        Signed 64-bit integers in plain digits, at most `limits.max_numbers` in one job. Send them
        as strings if your JSON writer rounds those past 2^53.
      type: array
      items: {type: [integer, string], pattern: "^-?[0-9]+$"}

    # ---- Jobs ----
    Status: {enum: [queued, running, succeeded, failed, cancelled]}
    Job:
      type: object
      additionalProperties: false
      required:
        [id, status, request, progress, result, error, stats, created_at, started_at, finished_at]
      properties:
        id: {type: string, pattern: "^j_", description: Opaque.}
        status: {$ref: "#/components/schemas/Status"}
        request:
          $ref: "#/components/schemas/JobRequest"
          description: As run, with the seed and every default of its task.
          required: [task, pattern, algorithm, seed, timeout_seconds]
          properties: {graph: {type: string}, through: {type: string}}
        progress:
          type: object
          additionalProperties: false
          required: [phase, fraction]
          properties:
            phase: {type: string, description: For people to read., examples: [counting]}
            fraction:
              $ref: "#/components/schemas/Fraction"
              description: How much of this phase is done. It is 1 once the job has succeeded.
        result:
          description: Null unless the job has succeeded.
          oneOf:
            - $ref: "#/components/schemas/Detection"
            - $ref: "#/components/schemas/Count"
            - $ref: "#/components/schemas/Estimate"
            - $ref: "#/components/schemas/Census"
            - $ref: "#/components/schemas/Listing"
            - $ref: "#/components/schemas/Profile"
            - type: "null"
        error:
          description: Null unless the job has failed.
          oneOf: [{$ref: "#/components/schemas/Problem"}, {type: "null"}]
        stats:
          description: All 0 until the job starts.
          type: object
          additionalProperties: false
          required: [compute_seconds, work, threads]
          properties:
            compute_seconds: {type: number, minimum: 0, description: Wall time of all that it did.}
            work: {$ref: "#/components/schemas/Natural", description: Words and list entries read.}
            threads: {$ref: "#/components/schemas/Natural", description: The most that it had.}
        created_at: {$ref: "#/components/schemas/Time"}
        started_at: &time-or-null {oneOf: [{$ref: "#/components/schemas/Time"}, {type: "null"}]}
        finished_at: *time-or-null
    Detection:
      type: object
      additionalProperties: false
      required: [found, witness, certain, miss_probability, algorithm]
      properties:
        found: {type: boolean}
        witness: &witness-or-null
          oneOf:
            - $ref: "#/components/schemas/Witness"
            - $ref: "#/components/schemas/SumWitness"
            - type: "null"
        certain: {type: boolean, description: False only for a "no" from a randomised algorithm.}
        miss_probability:
          $ref: "#/components/schemas/Fraction"
          description: At most `delta`, and 0 if certain.
        algorithm: {type: string, description: The routine that decided., examples: [exact, vertex]}
    Count:
      type: object
      additionalProperties: false
      required: [count]
      properties:
        count: &total {$ref: "#/components/schemas/Total"}
    Census:
      type: object
      additionalProperties: false
      required: [counts]
      properties:
        counts:
          description: All eleven patterns. They add up to the number of sets of four vertices.
          type: object
          additionalProperties: false
          minProperties: 11
          properties:
            diamond: *total
            cycle: *total
            paw: *total
            claw: *total
            clique: *total
            path: *total
            co-diamond: *total
            co-cycle: *total
            co-paw: *total
            co-claw: *total
            independent: *total
    Listing:
      description: The copies are at `/v1/jobs/{id}/witnesses`.
      type: object
      additionalProperties: false
      required: [listed, complete]
      properties:
        listed: {$ref: "#/components/schemas/Natural"}
        complete: {type: boolean, description: There is no other copy.}
    Profile:
      description: The tables are at `/v1/jobs/{id}/vertices` and `/v1/jobs/{id}/edges`.
      type: object
      additionalProperties: false
      required: [count, vertices_in_diamonds, deg3_vertices, chords, heaviness]
      properties:
        count: {$ref: "#/components/schemas/Total", description: "The diamonds, t in the paper."}
        vertices_in_diamonds: {$ref: "#/components/schemas/Natural", description: The paper's x.}
        deg3_vertices: {$ref: "#/components/schemas/Natural", description: "Those on a chord, x3."}
        chords: {$ref: "#/components/schemas/Natural", description: Edges that are a chord.}
        heaviness:
          description: |
            Bounds on r_max, the size of the largest clique that holds three vertices of a diamond.
            Both are 0 if there is no diamond.
          type: object
          additionalProperties: false
          required: [low, high]
          properties:
            low: {$ref: "#/components/schemas/Natural"}
            high: {$ref: "#/components/schemas/Natural"}
    VertexRow:
      description: The diamonds in which a vertex has degree 3, and those in which it has degree 2.
      type: object
      additionalProperties: false
      required: [vertex, as_chord, as_tip]
      properties: {vertex: {type: string}, as_chord: *total, as_tip: *total}
    EdgeRow:
      description: The diamonds whose chord is this edge.
      type: object
      additionalProperties: false
      required: [u, v, as_chord]
      properties: {u: {type: string}, v: {type: string}, as_chord: *total}
    Estimate:
      description: |
        But for a chance of `delta`, `estimate` is within a factor 1 ± `epsilon` of the count, and
        the count lies between `low` and `high`.
      type: object
      additionalProperties: false
      required: [estimate, low, high, exact, samples, algorithm, witness]
      properties:
        estimate: {type: number, minimum: 0}
        low: {type: number, minimum: 0}
        high: {type: number, minimum: 0}
        exact: {type: boolean, description: An exact count came cheaper than the samples.}
        guarantee:
          description: |
            What the bounds rest on: an exact count, a proof that holds for every input, or the
            measured constants of `oracle`. Results stored before this field existed lack it.
          enum: [exact, proven, empirical]
        samples: {$ref: "#/components/schemas/Natural"}
        algorithm: {type: string, description: The routine that gave the number.}
        witness: *witness-or-null
    Witness:
      description: One copy, checked against the graph.
      type: object
      additionalProperties: false
      required: [vertices, edges, missing]
      properties:
        vertices:
          description: By falling degree in the copy. In a diamond, the chord's ends, then the tips.
          type: array
          items: {type: string}
          minItems: 4
          maxItems: 4
          uniqueItems: true
        edges: {type: array, items: {$ref: "#/components/schemas/Edge"}}
        missing: {type: array, items: {$ref: "#/components/schemas/Edge"}}
      examples:
        - vertices: [a, b, c, d]
          edges: [[a, b], [a, c], [a, d], [b, c], [b, d]]
          missing: [[c, d]]
    SumWitness:
      description: Four values that add up to zero, checked against the input.
      type: object
      additionalProperties: false
      required: [positions, values]
      properties:
        positions:
          $ref: "#/components/schemas/FourNaturals"
          description: From 0. They rise for `numbers`; for `arrays`, one is in each, in order.
        values: {type: array, items: {type: string, pattern: "^-?[0-9]+$"}, minItems: 4, maxItems: 4}
      examples:
        - {positions: [0, 1, 3, 4], values: ["5", "-2", "1", "-4"]}

    # ---- Lists ----
    GraphPage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Graph"}}
        next: &next {type: [string, "null"], description: The next page's cursor. Null on the last.}
    EdgePage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Edge"}}
        next: *next
    JobPage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Job"}}
        next: *next
    WitnessPage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Witness"}}
        next: *next
    VertexRowPage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/VertexRow"}}
        next: *next
    EdgeRowPage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/EdgeRow"}}
        next: *next

    # ---- The service ----
    Health:
      type: object
      additionalProperties: false
      required: [status]
      properties:
        status: {const: ok}
    Info:
      type: object
      additionalProperties: false
      required: [version, kernels, blas_kernels, workers, threads, limits]
      properties:
        version: {type: string, examples: [0.2.0]}
        kernels: {enum: [portable, avx2, avx512], description: The instruction set in use.}
        blas_kernels: {type: string, description: Those that OpenBLAS chose., examples: [Haswell]}
        workers: {type: integer, minimum: 1, description: Jobs that run at once.}
        threads: {type: integer, minimum: 1, description: Compute threads that the jobs share.}
        limits:
          type: object
          additionalProperties: false
          required:
            [max_upload_bytes, max_request_bytes, max_numbers, max_list_limit, max_memory_bytes,
             max_queue, max_connections, max_owner_queue, max_owner_disk_bytes, retention_seconds]
          properties:
            max_upload_bytes: {type: integer, description: "One upload, after decompression."}
            max_request_bytes: {type: integer, description: "One job's body, inline graph included."}
            max_numbers: {type: integer, description: Values in one 4-SUM job.}
            max_list_limit: {type: integer, description: The largest `limit` of a `list` job.}
            max_memory_bytes: {type: integer, description: Graphs in memory plus running jobs.}
            max_queue: {type: integer, description: Waiting jobs.}
            max_connections: {type: integer, description: Open connections. Half of them may wait.}
            max_owner_queue: {type: [integer, "null"], description: One owner's waiting jobs.}
            max_owner_disk_bytes: {type: [integer, "null"], description: All that one owner stores.}
            retention_seconds:
              type: [integer, "null"]
              description: The age at which finished jobs and unused graphs are deleted.

    # ---- Errors ----
    Problem:
      description: RFC 9457. Programs should branch on `code`; the wording of the rest may change.
      type: object
      additionalProperties: false
      required: [status, title, detail, code]
      properties:
        status: {type: integer}
        title: {type: string, minLength: 1}
        detail: {type: string, minLength: 1, description: The cause and the remedy.}
        code: {type: string}
        line: {type: integer, minimum: 1, description: The line of the file that is at fault.}
        readings:
          description: Of `ambiguous_graph`. The choices that `detail` names, if any is a parameter.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [description, parameters]
            properties:
              description: {type: string, description: The sentence of `detail` that names it.}
              parameters:
                description: To add to the upload's query.
                type: object
                additionalProperties: false
                patternProperties: {"^[a-z]+$": {type: string}}
      oneOf:
        - description: The URL, the framing or a job's JSON cannot be parsed.
          properties: {status: {const: 400}, code: {const: bad_request}}
        - description: A field or query parameter is unknown, or does not belong to the task.
          properties: {status: {const: 400}, code: {const: unknown_field}}
        - description: A graph, uploaded or inline, is broken or cut off, or the body is empty.
          properties: {status: {const: 400}, code: {const: bad_graph}}
        - description: The token is missing or unknown.
          properties: {status: {const: 401}, code: {const: unauthorized}}
        - description: The request comes from a page whose origin is no `--cors-origin`.
          properties: {status: {const: 403}, code: {const: foreign_origin}}
        - description: The daemon has no tokens, and `Host` is no name of its own.
          properties: {status: {const: 403}, code: {const: foreign_host}}
        - description: No such route, graph or job, or the job's task has no such rows.
          properties: {status: {const: 404}, code: {const: not_found}}
        - description: The route takes other methods, which `Allow` lists.
          properties: {status: {const: 405}, code: {const: method_not_allowed}}
        - description: The request arrived too slowly. Its connection is closed.
          properties: {status: {const: 408}, code: {const: too_slow}}
        - description: A job that is queued or running stands in the way.
          properties: {status: {const: 409}, code: {const: job_unfinished}}
        - description: The job has failed or was cancelled, so it has no rows.
          properties: {status: {const: 409}, code: {const: job_unsuccessful}}
        - description: A body, a graph or the count of numbers is past a size limit.
          properties: {status: {const: 413}, code: {const: too_large}}
        - description: An upload or a job needs more than is left of `--max-memory`.
          properties: {status: {const: 413}, code: {const: out_of_memory}}
        - description: The owner's graphs, jobs and rows would pass `--max-owner-disk`.
          properties: {status: {const: 413}, code: {const: quota_exceeded}}
        - description: The `Idempotency-Key` was used for another request.
          properties: {status: {const: 422}, code: {const: key_reused}}
        - description: A field or parameter is missing, of the wrong type or out of range.
          properties: {status: {const: 422}, code: {const: invalid_value}}
        - description: A graph file has two likely readings.
          properties: {status: {const: 422}, code: {const: ambiguous_graph}}
        - description: Too many jobs are waiting. Comes with `Retry-After`.
          properties: {status: {const: 429}, code: {const: queue_full}}
        - description: A stored graph fails its checksum. Delete it and upload it again.
          properties: {status: {const: 500}, code: {const: damaged_graph}}
        - description: A job's stored rows fail their checks. Delete it and submit it again.
          properties: {status: {const: 500}, code: {const: damaged_rows}}
        - description: Of a job only. The daemon died each of the three times that it ran.
          properties: {status: {const: 500}, code: {const: too_many_crashes}}
        - description: The daemon or its disk failed. The log says more.
          properties: {status: {const: 500}, code: {const: internal}}
        - description: The daemon is stopping, or has no room for the request. Comes with `Retry-After`.
          properties: {status: {const: 503}, code: {const: unavailable}}
        - description: Of a job only. It ran past its `timeout_seconds`.
          properties: {status: {const: 504}, code: {const: timeout}}
        - description: The data directory's disk is full.
          properties: {status: {const: 507}, code: {const: disk_full}}
      examples:
        - status: 400
          title: Bad graph
          detail: Line 3 has one name, and an edge needs two. Mend or remove the line.
          code: bad_graph
          line: 3

    # ---- Values ----
    Natural: {type: integer, minimum: 0}
    Total: {type: string, pattern: "^(0|[1-9][0-9]*)$", examples: ["85"]}
    FourNaturals:
      {type: array, items: {$ref: "#/components/schemas/Natural"}, minItems: 4, maxItems: 4}
    Fraction: {type: number, minimum: 0, maximum: 1}
    OpenFraction: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
    Time:
      description: RFC 3339, in UTC.
      type: string
      format: date-time
      pattern: '^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$'
