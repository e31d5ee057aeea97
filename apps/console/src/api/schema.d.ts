// Generated from the OpenAPI document by `npm run client`. Do not edit.

export interface paths {
    "/activeviam/pivot/rest/v9/cube/discovery": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Describe every cube for MDX clients */
        get: operations["MdxController_discover"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/activeviam/pivot/rest/v9/cube/query/mdx": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run an MDX SELECT or DRILLTHROUGH */
        post: operations["MdxController_query"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/access/review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every user and token, with what each may see and do */
        get: operations["AccessReviewController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/access/review/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download the users and tokens that pass the filters */
        get: operations["AccessReviewController_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/access/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the roles that something uses, and check others against them */
        get: operations["RolesController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/adjustments/supported": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the types of adjustment, each with its filters and inputs */
        get: operations["SupportedController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/api-tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the issued API tokens */
        get: operations["ApiTokensController_list"];
        put?: never;
        /** Issue an API token, which is shown this once */
        post: operations["ApiTokensController_issue"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/api-tokens/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke an API token */
        delete: operations["ApiTokensController_revoke"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/api-tokens/{id}/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give an API token a new secret. The old one works for a grace period. */
        post: operations["ApiTokensController_rotate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/api-tokens/terms": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The longest life of a token, and the grace periods of a rotation */
        get: operations["ApiTokensController_readTerms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/as-of-date": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The as-of date */
        get: operations["AsOfDateController_read"];
        /** Roll the as-of date */
        put: operations["AsOfDateController_set"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/as-of-date/source": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether the as-of date was set, or follows the loads */
        get: operations["AsOfDateController_source"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the entries of the audit record */
        get: operations["AuditController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download the entries that pass the filters */
        get: operations["AuditController_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit/signed-export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download the whole record with a signed head, for `countersign verify` */
        get: operations["SignedRecordController_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit/verify": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Recompute the hash chain, and find the first entry that was altered or removed */
        get: operations["AuditController_verify"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Exchange a password for a session cookie */
        post: operations["AuthController_login"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/logout": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** End the session */
        post: operations["AuthController_logout"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Who the caller is, and what they may see and do */
        get: operations["AuthController_me"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/methods": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The ways to sign in */
        get: operations["AuthController_methods"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oidc/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Where the identity provider sends the browser back */
        get: operations["OidcController_callback"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/oidc/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Send the browser to the identity provider, and afterwards to returnTo */
        get: operations["OidcController_start"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/auth/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Exchange a password for a bearer token */
        post: operations["AuthController_token"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/calendars": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the calendars by name */
        get: operations["CalendarsController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/calendars/{name}/holidays": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A calendar's closed days that are not weekends */
        get: operations["CalendarsController_holidays"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/delegations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The delegations that you gave or received; all of them for an auditor */
        get: operations["DelegationsController_list"];
        put?: never;
        /** Lend your workflow groups to another person for some days */
        post: operations["DelegationsController_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/delegations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** End a delegation now */
        delete: operations["DelegationsController_end"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/delegations/options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The groups that you can lend, and today's date */
        get: operations["DelegationsController_options"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Where the feeds of every store stand on a date */
        get: operations["DeliveriesController_ofAllStores"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/evaluations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Evaluations, newest first */
        get: operations["EvaluationsController_list"];
        put?: never;
        /** Evaluate limits. With Prefer: respond-async, the answer is a job */
        post: operations["EvaluationsController_evaluate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/evaluations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** An evaluation, with the counts of the results that you may see */
        get: operations["EvaluationsController_one"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/evaluations/{id}/results": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** An evaluation's results, one for each governed place */
        get: operations["EvaluationsController_resultsOf"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/evaluations/{id}/summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** An evaluation's results, counted by group, structure, measure, level or status */
        get: operations["EvaluationsController_summary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Follow changes as server-sent events, each `{type, data}` */
        get: operations["EventsController_stream"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/evidence-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the public keys that check evidence and the audit record, newest first */
        get: operations["EvidenceKeysController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/extraction-templates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the templates, each with its placeholders */
        get: operations["ExtractionsController_listExtractionTemplates"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/extractions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the caller's extractions, newest first */
        get: operations["ExtractionsController_listExtractions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/extractions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an extraction */
        get: operations["ExtractionsController_getExtraction"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/extractions/{id}/files/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download one file of an extraction */
        get: operations["ExtractionsController_downloadExtract"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/file-templates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the kinds of file that can be imported, with their columns */
        get: operations["FileTemplatesController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/file-templates/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download a CSV file to fill in, with example rows */
        get: operations["FileTemplatesController_one"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Incidents, filtered and sorted */
        get: operations["IncidentsController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One incident */
        get: operations["IncidentsController_one"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press a button */
        post: operations["IncidentWorkflowController_act"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/attachments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Its attachments, oldest first */
        get: operations["IncidentsController_attachmentsOf"];
        put?: never;
        /** Attach a file, if you may act on the incident or have reviewed it */
        post: operations["IncidentsController_attach"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/attachments/{attachmentId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download an attachment */
        get: operations["IncidentsController_attachment"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/diagram": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The BPMN of the process, and the elements at which the object stands */
        get: operations["IncidentWorkflowController_diagram"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every step so far, oldest first */
        get: operations["IncidentWorkflowController_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every run of breaches at its place, oldest first */
        get: operations["IncidentsController_runs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The status, and the buttons that you may press */
        get: operations["IncidentWorkflowController_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press one button on many objects, all or nothing */
        post: operations["IncidentWorkflowController_actOnMany"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/incidents/summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** How many incidents pass the filters, and how many of them need attention */
        get: operations["IncidentsController_summary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Your jobs, newest first. An administrator sees all. */
        get: operations["JobsController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A job, with its progress and its result */
        get: operations["JobsController_one"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs/{id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a job that has not started */
        post: operations["JobsController_cancel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/jobs/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Queue a failed job again */
        post: operations["JobsController_retry"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-results": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Each structure's latest results for a date */
        get: operations["ResultsController_latest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-results/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One result for each date, of a place, a limit or a structure, oldest first */
        get: operations["ResultsController_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-results/overview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The counts of a date, and the structures that have yet to be evaluated for it */
        get: operations["ResultsController_overview"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-results/restated-breaches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Breaches that were recorded, and that a restatement has cleared since */
        get: operations["ResultsController_restatedBreaches"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-results/summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The latest results, counted by group, structure, measure, level or status */
        get: operations["ResultsController_summary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The structures that you may see, by ID */
        get: operations["StructuresController_list"];
        put?: never;
        /** Create a structure */
        post: operations["StructuresController_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One structure */
        get: operations["StructuresController_get"];
        put?: never;
        post?: never;
        /** Delete a structure that has no live limits */
        delete: operations["StructuresController_delete"];
        options?: never;
        head?: never;
        /** Change a structure */
        patch: operations["StructuresController_edit"];
        trace?: never;
    };
    "/api/v1/limit-structures/{id}/coverage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The places that have facts and no limit */
        get: operations["ExplainController_uncovered"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/{id}/expire": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Retire a structure that has no live limits */
        post: operations["StructuresController_expire"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/{id}/explain": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Why a place's limit governs, its largest contributors, what changed, and its history */
        get: operations["ExplainController_explain"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The structures that you may see, as CSV that imports again unchanged */
        get: operations["LimitFilesController_exportStructures"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Create and change structures from a file, all or nothing */
        post: operations["LimitFilesController_importStructures[0]"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/import/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** A dry run of a file of structures, with the cells that its faults are in */
        post: operations["ImportPreviewsController_structures"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limit-structures/workflow-types": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The workflows that a structure can have */
        get: operations["StructuresController_workflowTypes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The limits that you may see */
        get: operations["LimitsController_list"];
        put?: never;
        /** Propose a limit */
        post: operations["LimitsController_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One limit, with any change that awaits approval */
        get: operations["LimitsController_get"];
        put?: never;
        post?: never;
        /** Propose to delete a limit: the same as the action DELETE */
        delete: operations["LimitsController_delete"];
        options?: never;
        head?: never;
        /** Propose a change to a limit */
        patch: operations["LimitsController_edit"];
        trace?: never;
    };
    "/api/v1/limits/{id}/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press a button */
        post: operations["LimitWorkflowController_act"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/{id}/diagram": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The BPMN of the process, and the elements at which the object stands */
        get: operations["LimitWorkflowController_diagram"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every step so far, oldest first */
        get: operations["LimitWorkflowController_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/{id}/restatement": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The past results that approving the proposal would change */
        get: operations["RestatementsController_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The status, and the buttons that you may press */
        get: operations["LimitWorkflowController_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/{id}/versions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Each approved change with its effective date, oldest first */
        get: operations["LimitsController_versions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press one button on many objects, all or nothing */
        post: operations["LimitWorkflowController_actOnMany"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The limits that you may see, as CSV that imports again unchanged */
        get: operations["LimitFilesController_exportLimits"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Propose new and changed limits from a file, all or nothing */
        post: operations["LimitFilesController_importLimits[0]"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/import/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** A dry run of a file of limits, with the cells that its faults are in */
        post: operations["ImportPreviewsController_limits"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/limits/summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** How many limits you may see */
        get: operations["LimitsController_count"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/loadable-stores": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the stores and feeds that the caller may load */
        get: operations["LoadableStoresController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List period closes, newest first */
        get: operations["PeriodClosesController_list"];
        put?: never;
        /** Propose to close every date up to one */
        post: operations["PeriodClosesController_propose"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A period close, with the tasks of its dates that are not signed */
        get: operations["PeriodClosesController_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes/{id}/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press a button */
        post: operations["PeriodCloseWorkflowController_act"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes/{id}/diagram": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The BPMN of the process, and the elements at which the object stands */
        get: operations["PeriodCloseWorkflowController_diagram"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every step so far, oldest first */
        get: operations["PeriodCloseWorkflowController_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The status, and the buttons that you may press */
        get: operations["PeriodCloseWorkflowController_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/period-closes/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press one button on many objects, all or nothing */
        post: operations["PeriodCloseWorkflowController_actOnMany"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/pre-trade-checks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Whether some new facts would break a limit. Nothing is stored */
        post: operations["PreTradeController_check"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/processes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The newest version of each process */
        get: operations["ProcessesController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/processes/{id}/bpmn": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The BPMN file of a process */
        get: operations["ProcessesController_bpmn"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the servers, with their stores and cubes */
        get: operations["ModelController_servers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/cubes/{cube}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Describe a cube's levels, measures and fields */
        get: operations["ModelController_cube"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/cubes/{cube}/drill-through": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List the facts behind a cell */
        post: operations["QueryController_drillThrough"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/cubes/{cube}/measures/{measure}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Save a formula measure */
        put: operations["ModelController_saveMeasure"];
        post?: never;
        /** Delete a saved measure */
        delete: operations["ModelController_deleteMeasure"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/cubes/{cube}/members": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List or search a level's members, on every date unless one is named */
        post: operations["QueryController_members"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/cubes/{cube}/query": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Aggregate measures by levels */
        post: operations["QueryController_query"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/stores/{store}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Where a store's feeds stand on a date */
        get: operations["DeliveriesController_ofStore"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/stores/{store}/deliveries/{feed}/waive": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Let a date go on without a feed */
        post: operations["DeliveriesController_waive"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/servers/{server}/stores/{store}/loads": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a store's loads, newest first */
        get: operations["LoadsController_list"];
        put?: never;
        /** Load a file of facts, all or nothing */
        post: operations["LoadsController_load"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/days": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The progress of each date that has tasks, the latest first */
        get: operations["SignOffDaysController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List definitions by name */
        get: operations["SignOffDefinitionsController_list"];
        put?: never;
        /** Save a definition, to be published later */
        post: operations["SignOffDefinitionsController_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A definition, whatever its status */
        get: operations["SignOffDefinitionsController_get"];
        put?: never;
        post?: never;
        /** Delete a definition, or archive it if any of its tasks is started */
        delete: operations["SignOffDefinitionsController_delete"];
        options?: never;
        head?: never;
        /** Change a definition; started tasks stay as they are */
        patch: operations["SignOffDefinitionsController_update"];
        trace?: never;
    };
    "/api/v1/sign-off/definitions/{id}/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press a button */
        post: operations["SignOffDefinitionWorkflowController_act"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/{id}/diagram": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The BPMN of the process, and the elements at which the object stands */
        get: operations["SignOffDefinitionWorkflowController_diagram"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every step so far, oldest first */
        get: operations["SignOffDefinitionWorkflowController_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The status, and the buttons that you may press */
        get: operations["SignOffDefinitionWorkflowController_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press one button on many objects, all or nothing */
        post: operations["SignOffDefinitionWorkflowController_actOnMany"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The published definitions, as CSV that imports again unchanged */
        get: operations["SignOffDefinitionsController_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Import and publish a file of definitions, all or nothing */
        post: operations["SignOffDefinitionsController_import"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/definitions/options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The workflow types, and whether you may create a definition */
        get: operations["SignOffDefinitionsController_options"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/servers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether each server answered its latest polls */
        get: operations["SignOffServersController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List tasks, the latest date first */
        get: operations["SignOffTasksController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A task, with how far the live figures have drifted from it */
        get: operations["SignOffTasksController_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press a button */
        post: operations["SignOffTaskWorkflowController_act"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/approvals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Each approval of the task, with the digest of its evidence's manifest */
        get: operations["EvidenceController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a started task, and free its facts */
        post: operations["TaskUpkeepController_cancel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/diagram": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The BPMN of the process, and the elements at which the object stands */
        get: operations["SignOffTaskWorkflowController_diagram"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/evidence": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The evidence of an approval, as a zip file; 409 until it is ready */
        get: operations["EvidenceController_evidence"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Every step so far, oldest first */
        get: operations["SignOffTaskWorkflowController_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/reassign": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give a started task other reviewers or approvers */
        post: operations["TaskUpkeepController_reassign"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Bring a task's recurring adjustments and roll-overs up to date */
        post: operations["TaskUpkeepController_refresh"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Each adjustment, its effect on the totals, and the limits whose status it changes */
        get: operations["SignOffTasksController_review"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{id}/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The status, and the buttons that you may press */
        get: operations["SignOffTaskWorkflowController_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{taskId}/adjustments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A task's adjustments, in the order in which they apply */
        get: operations["TaskAdjustmentsController_list"];
        put?: never;
        /** Adjust a task; an array is all or nothing, and is answered by an array */
        post: operations["TaskAdjustmentsController_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{taskId}/adjustments/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One adjustment */
        get: operations["TaskAdjustmentsController_get"];
        put?: never;
        post?: never;
        /** Delete an adjustment, and compute the later ones again */
        delete: operations["TaskAdjustmentsController_delete"];
        options?: never;
        head?: never;
        /** Change an adjustment, and compute the later ones again */
        patch: operations["TaskAdjustmentsController_update"];
        trace?: never;
    };
    "/api/v1/sign-off/tasks/{taskId}/adjustments/import": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Upload a file of adjustments, all or nothing */
        post: operations["TaskAdjustmentsController_import"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/sign-off/tasks/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Press one button on many objects, all or nothing */
        post: operations["SignOffTaskWorkflowController_actOnMany"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/what-if/book-moves": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Move nodes of a book tree on a branch */
        post: operations["WhatIfController_move"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/what-if/branches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List branches, oldest first */
        get: operations["WhatIfController_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/what-if/branches/{server}/{branch}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a branch, with its moves */
        get: operations["WhatIfController_branch"];
        put?: never;
        post?: never;
        /** Delete a branch */
        delete: operations["WhatIfController_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/what-if/branches/{server}/{branch}/comparison": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List the figures and limits that a branch would change */
        post: operations["WhatIfController_compare"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/what-if/tree": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a book tree, live or on a branch */
        get: operations["WhatIfController_tree"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/addTemplateOrder/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Add or replace a template */
        put: operations["OrdersController_putTemplateOrder"];
        /** Add or replace a template */
        post: operations["OrdersController_addTemplateOrder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/cancelTask/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a task */
        post: operations["OrdersController_cancelTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/cancelTaskList": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel several tasks */
        post: operations["OrdersController_cancelTaskList"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/clearOldCompletedTasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Remove the tasks and files that are past their retention */
        post: operations["OrdersController_clearOldCompletedTasks"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/getTaskListStatus": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Read the status of several tasks */
        post: operations["OrdersController_getTaskListStatus"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/getTaskStatus/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a task's status and files */
        get: operations["OrdersController_getTaskStatus"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/isTaskCompleted/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Tell whether a task has ended, in any way */
        get: operations["OrdersController_isTaskCompleted"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/isTaskListCompleted": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Tell whether all of several tasks have ended */
        post: operations["OrdersController_isTaskListCompleted"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/removeTemplateOrder/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Remove a template */
        delete: operations["OrdersController_removeTemplateOrder"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/submitOrders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Submit one order or several */
        post: operations["OrdersController_submitOrders"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/dee/v1/submitTemplateOrders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Submit templates with values for their placeholders */
        post: operations["OrdersController_submitTemplateOrders"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/enhanceddt/v1/cancelEnhancedDrillthrough": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel the caller's latest drill-through, if it has not ended */
        post: operations["DrillthroughController_cancelEnhancedDrillthrough"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/enhanceddt/v1/executeEnhancedCount": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Count the facts in some locations */
        post: operations["DrillthroughController_executeEnhancedCount"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/enhanceddt/v1/executeEnhancedDrillthrough": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Write the facts behind some locations or an MDX query to a CSV file */
        post: operations["DrillthroughController_executeEnhancedDrillthrough"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/enhanceddt/v1/executeSearchFacts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Search for facts */
        post: operations["DrillthroughController_executeSearchFacts"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/enhanceddt/v1/getEnhancedDrillthroughMaxRows/{pivotId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read how many rows a drill-through on a cube may have */
        get: operations["DrillthroughController_getEnhancedDrillthroughMaxRows"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/connectors/rest/enhanceddt/v1/retrieveEnhancedDrillthroughResult": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read the status of the caller's latest drill-through */
        get: operations["DrillthroughController_retrieveEnhancedDrillthroughResult"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health/live": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether the process answers */
        get: operations["HealthController_live"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether requests can be served. If not, the 503 problem has ready and checks too. */
        get: operations["HealthController_ready"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/limits/rest/v2/asOfDate/set": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Roll the as-of date, at Atoti's path */
        post: operations["AsOfDateController_setAtAtotiPath"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/limits/rest/v2/limitDefinition/uploadLimits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Propose new and changed limits from a file, all or nothing */
        post: operations["LimitFilesController_importLimits[1]"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/limits/rest/v2/limitDefinition/uploadStructures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Create and change structures from a file, all or nothing */
        post: operations["LimitFilesController_importStructures[1]"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Metrics in the text format of Prometheus */
        get: operations["MetricsController_scrape"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/versions/rest": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the path of the MDX routes */
        get: operations["MdxController_versions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        AcceptedJob: {
            id: string;
            /** @enum {string} */
            status: "QUEUED";
            /** @description Where to follow the job. It is in Location too. */
            url: string;
        };
        ActionRequest: {
            /** @description A button's `workflowKey`. */
            action: string;
            comment?: string;
            /** @description Values for the form properties of the task. */
            variables?: {
                [key: string]: unknown;
            };
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
        };
        Adjustment: {
            after: string;
            /** @description Days since the date for which it was first made. */
            age: number;
            /** Format: date */
            asOfDate: string;
            /** @description The location's total before it. A whole vector has `;` between its scenarios. */
            before: string;
            changedAt: string;
            /** @description Who last changed or deleted it. */
            changedBy: string;
            comment: string | null;
            createdAt: string;
            createdBy: string;
            createFact: boolean;
            /** @description The location's totals for each of the type's fields. */
            effects: components["schemas"]["FieldEffect"][];
            /** @description How many facts it matched. */
            facts: number;
            /** @description The adjusted field, or a roll-over's first. */
            field: string;
            /** @description Its member on the level Source. */
            id: string;
            input: {
                [key: string]: unknown;
            };
            kind: string;
            /** @description Facts that a roll-over left out, because another task has frozen them. */
            leftOut: number;
            location: string;
            reason: string;
            /** @description Whether it was carried over from an earlier date. */
            recurring: boolean;
            /** @description The adjustment that it was carried over from. */
            recursFrom: string | null;
            /** @enum {string} */
            status: "EXECUTED" | "AWAITING_SERVER" | "DELETED";
            taskId: string;
            type: string;
            /** Format: date */
            validTo: string | null;
            /** @description From 1. It rises when somebody changes or deletes it. */
            version: number;
            /** @description What looked wrong when it was last computed. */
            warnings: string[];
        };
        AdjustmentChange: {
            comment?: string | null;
            /** @description Confirms that a new row is meant where no fact matches. */
            createFact?: boolean;
            input?: {
                [key: string]: unknown;
            };
            location?: string;
            reason?: string;
            type?: string;
            /** Format: date */
            validTo?: string | null;
            /** @description The adjustment's version that you saw. Another one gives 409. */
            version?: number;
        };
        AdjustmentRequest: {
            comment?: string | null;
            /** @description Confirms that a new row is meant where no fact matches. */
            createFact?: boolean;
            /** @description Given by the server. The default validator refuses one. */
            id?: string;
            /** @description The inputs that the type describes, such as {"value": "100.25"}. */
            input: {
                [key: string]: unknown;
            };
            /** @description A scope. It is narrowed to the task's own. */
            location: string;
            reason: string;
            /** @description One of the supported types. */
            type: string;
            /**
             * Format: date
             * @description The last date on which it recurs.
             */
            validTo?: string | null;
        };
        AsOfDateAnswer: {
            /**
             * Format: date
             * @description Null until a date is loaded or set.
             */
            asOfDate: string | null;
        };
        AsOfDateBody: {
            /**
             * Format: date
             * @description Null lets the date follow the loads again.
             */
            asOfDate: string | null;
        };
        AsOfDateSource: {
            /**
             * Format: date
             * @description Null until a date is loaded or set.
             */
            asOfDate: string | null;
            /** @description Somebody has set it, so it no longer follows the loads. */
            isSet: boolean;
        };
        AttachmentAnswer: {
            /** @description An ISO 8601 time. */
            addedAt: string;
            addedBy: string;
            id: string;
            name: string;
            sha256: string;
            size: number;
        };
        BookMoveAnswer: {
            /** Format: date */
            asOfDate: string | null;
            ignored: components["schemas"]["IgnoredNodeAnswer"][];
            moved: components["schemas"]["MovedNode"][];
        };
        BookMoveRequest: {
            /**
             * Format: date
             * @description For a dated tree. By default its latest date.
             */
            asOfDate?: string;
            /** @description It is made if it does not exist. */
            branch: string;
            server: string;
            /** @description A store that has `parent-child`. */
            store: string;
            /** @description The changed tree, or a part of it. Its root is not moved. */
            tree: {
                [key: string]: unknown;
            } & components["schemas"]["BookNode"];
        };
        BookNode: {
            children?: components["schemas"]["BookNode"][];
            name: string;
        };
        BranchAnswer: {
            /** Format: date-time */
            changedAt: string;
            moves: components["schemas"]["BranchMove"][];
            name: string;
            owner: string;
            server: string;
        };
        BranchMove: {
            /** Format: date */
            asOfDate: string | null;
            name: string;
            parent: string;
            store: string;
        };
        BranchSummary: {
            /** Format: date-time */
            changedAt: string;
            name: string;
            owner: string;
            server: string;
        };
        BreachRestatement: {
            evaluationId: string;
            /**
             * Format: decimal
             * @description Null if another limit governs the place now, or none.
             */
            limitValue: string | null;
            /** @description Null if another limit governs the place now, or none. */
            limitVersion: number | null;
            /** @description An ISO 8601 time. */
            restatedAt: string;
            /** @enum {string} */
            status: "PASS" | "WARNING" | "NO_DATA" | "NO_LIMIT";
            /** Format: decimal */
            value: string | null;
        };
        BreachRunAnswer: {
            awaitsReview: boolean;
            /** Format: date */
            breachedSince: string;
            daysInBreach: number;
            /** @description An ISO 8601 time. */
            endedAt: string | null;
            /** Format: date */
            lastBreachedOn: string;
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            number: number;
            /** Format: decimal */
            peakUtilization: string | null;
            /** @description Reference data that may be why the breach ended. */
            referenceChange: components["schemas"]["ReferenceChangeAnswer"] | null;
            /** @description Its dates whose breach a restatement has cleared. They still count in its days. */
            restatements: components["schemas"]["RestatedDate"][];
            /** @description Its last review: by, at, comment, classification and resolution. */
            review: {
                [key: string]: unknown;
            } | null;
            /** @description An ISO 8601 time. */
            startedAt: string;
        };
        BulkActionRequest: {
            /** @description A button's `workflowKey`. */
            action: string;
            comment?: string;
            ids: string[];
            /** @description Values for the form properties of the task. */
            variables?: {
                [key: string]: unknown;
            };
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
            /** @description The version of each object, by id. */
            versions?: {
                [key: string]: unknown;
            };
        };
        CalendarAnswer: {
            builtIn: boolean;
            /** @description It serves whatever names no calendar. */
            isDefault: boolean;
            name: string;
        };
        CallerAnswer: {
            /** @description In a session, send it as X-CSRF-Token with every change. */
            csrfToken: string | null;
            email: string | null;
            /** @description Their own workflow groups, without any that are delegated to them. */
            groups: string[];
            /** @enum {string} */
            kind: "person" | "token";
            /** @description Each is Server.Store, or Server.Store.FEED for one feed alone. */
            loads: string[];
            name: string;
            /** @description It lists check-trades only without work, and load only without administer. */
            permissions: ("self" | "read" | "work" | "manage" | "audit" | "administer" | "check-trades" | "load")[];
            /** @description Whether a cube restriction hides some facts from the caller. */
            restricted: boolean;
            roles: string[];
            /** @description Empty for a caller who can neither read nor audit. */
            servers: components["schemas"]["ServerAccess"][];
        };
        CellError: {
            measure: string;
            message: string;
            /** @description The index of the row. */
            row: number;
        };
        ChainFaultAnswer: {
            detail: string;
            entryId: string | null;
            /** @enum {string} */
            kind: "ALTERED" | "REMOVED" | "INSERTED" | "CUT_OFF";
        };
        ChangeSince: {
            /**
             * Format: date
             * @description The date before that has facts.
             */
            asOfDate: string;
            /** Format: decimal */
            change: string | null;
            largest: components["schemas"]["ContributorChange"][];
            /** @description The feeds that the earlier date lacks. */
            missingFeeds?: components["schemas"]["MissingFeedAnswer"][];
            /** Format: decimal */
            valueBefore: string | null;
        };
        ComparisonAnswer: {
            /** Format: date */
            asOfDate: string | null;
            figures: components["schemas"]["FigureChange"][];
            limits: components["schemas"]["LimitChangeAnswer"][];
            /** @description What could not be compared. */
            warnings: string[];
        };
        ComparisonRequest: {
            /**
             * Format: date
             * @description By default the branch's latest date, or else the cube's.
             */
            asOfDate?: string;
            cube: string;
            /** @description By default the tree's levels. */
            levels?: string[];
            /** @description By default every configured measure. */
            measures?: string[];
            /** @description Narrows the figures alone. */
            scope?: string;
        };
        Contributor: {
            member: string;
            /**
             * Format: decimal
             * @description The measure there, with its sign.
             */
            value: string;
        };
        ContributorChange: {
            /** Format: decimal */
            change: string;
            member: string;
            /** Format: decimal */
            value: string | null;
            /** Format: decimal */
            valueBefore: string | null;
        };
        CoverageAnswer: {
            /** Format: date */
            asOfDate: string;
            items: components["schemas"]["UncoveredPlace"][];
            next: string | null;
            /** @description How many places have facts. */
            places: number;
            /** @description How many of those have no limit. */
            uncovered: number;
        };
        CreateLimitRequest: {
            /** @description Why, for the history. */
            comment?: string;
            /**
             * Format: date
             * @description The first day of these terms. By default the as-of date at approval, or the start of a new limit.
             */
            effectiveDate?: string | null;
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            /** @description Generated if absent. */
            id?: string;
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            name?: string | null;
            precedence?: number;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
            structureId: string;
        };
        CreateStructureRequest: {
            absoluteValue?: boolean;
            comment?: string | null;
            cube: string;
            dashboardId?: string | null;
            exceptionWorkflow?: string;
            group?: string | null;
            /** @description Generated if absent. */
            id?: string;
            /** @enum {string} */
            kpiType: "GREATER_THAN" | "LESS_THAN";
            measure: string;
            name: string;
            /** @enum {string} */
            pollingFrequency: "EOD" | "INTRADAY";
            scopeKeys: string[];
            server: string;
            /**
             * Format: decimal
             * @description In percent.
             */
            warningThreshold?: string | null;
            /** @description Text by name, such as {"Approvers": "MANAGERS"}. */
            workflowParameters?: {
                [key: string]: unknown;
            };
            /** @description StraightThrough by default. */
            workflowType?: string;
        };
        Credentials: {
            password: string;
            username: string;
        };
        CubeAnswer: {
            dimensions: components["schemas"]["DimensionAnswer"][];
            /** @description What a drill-through can ask for. */
            fields: components["schemas"]["FieldAnswer"][];
            measures: components["schemas"]["MeasureAnswer"][];
            name: string;
            server: string;
            store: string;
        };
        CubeSummary: {
            name: string;
            store: string;
        };
        DatedResultAnswer: {
            /** Format: date */
            asOfDate: string;
            /** @description Why the status is ERROR. */
            error: string | null;
            evaluationId: string;
            /** Format: decimal */
            headroom: string | null;
            /** @description The place was recorded in breach on this date, and a restatement has cleared that. */
            isRestated?: boolean;
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            /** @description The place, as a scope. */
            location: string;
            /** @description The one member on each level that is not totalled. */
            members: {
                [key: string]: unknown;
            };
            /** @description Why the status is INCOMPLETE. */
            missingFeeds?: components["schemas"]["MissingFeedAnswer"][];
            /**
             * @description If the status is INCOMPLETE, that of the facts so far.
             * @enum {string}
             */
            provisionalStatus?: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR";
            /** @enum {string} */
            status: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE";
            structureId: string;
            structureName: string;
            /**
             * Format: decimal
             * @description 1 is full.
             */
            utilization: string | null;
            /** Format: decimal */
            value: string | null;
            /** @description The feeds without which it was judged. */
            waivers?: components["schemas"]["WaiverAnswer"][];
        };
        DayDeliveries: {
            /** Format: date */
            asOfDate: string;
            /** @description The date lies in a closed period. */
            closed: boolean;
            /** @description No feed is awaited or late. */
            complete: boolean;
            /** @description Feeds that are not expected on the date are left out. */
            items: components["schemas"]["DeliveryAnswer"][];
        };
        DeadlineRequest: {
            /** @description Business days after the task's date. 0 by default. */
            daysAfter?: number;
            /** @description HH:MM */
            time: string;
            /** @description An IANA name, such as Europe/London. */
            timeZone: string;
        };
        DecisionButton: {
            name: string;
            /** @description Whom you stand in for, if only their delegation gives you the button. */
            onBehalfOf?: string;
            /** @description What it needs: `comment`, `version` or names of variables. */
            requires: string[];
            style: {
                [key: string]: string;
            };
            /** @description The `action` that presses it. */
            workflowKey: string;
        };
        DefinitionAnswer: {
            /** @description The name of a calendar. Without it, the default one serves. */
            calendar?: string | null;
            category?: string | null;
            cube: string;
            deadline?: components["schemas"]["DeadlineRequest"] | null;
            description?: string | null;
            /**
             * Format: date
             * @description Included. Without it the definition has no end.
             */
            endDate?: string | null;
            id: string;
            kpis: string[];
            linkedDashboardId?: string | null;
            name: string;
            /** @description In our own language, however it was written. */
            scope: string;
            server: string;
            /** Format: date */
            startDate: string;
            status: string;
            store: string;
            version: number;
            /** @description simple, 4-eyes, 4-eyes-kpi or a configured type. */
            workflowType: string;
            workflowVariables: {
                [key: string]: string;
            };
        };
        DefinitionAnswerWithWarnings: {
            /** @description The name of a calendar. Without it, the default one serves. */
            calendar?: string | null;
            category?: string | null;
            cube: string;
            deadline?: components["schemas"]["DeadlineRequest"] | null;
            description?: string | null;
            /**
             * Format: date
             * @description Included. Without it the definition has no end.
             */
            endDate?: string | null;
            id: string;
            kpis: string[];
            linkedDashboardId?: string | null;
            name: string;
            /** @description In our own language, however it was written. */
            scope: string;
            server: string;
            /** Format: date */
            startDate: string;
            status: string;
            store: string;
            version: number;
            /** @description What looks wrong though it was accepted, and what `controls.strict` would refuse. */
            warnings: string[];
            /** @description simple, 4-eyes, 4-eyes-kpi or a configured type. */
            workflowType: string;
            workflowVariables: {
                [key: string]: string;
            };
        };
        DefinitionChange: {
            /** @description The name of a calendar. Without it, the default one serves. */
            calendar?: string | null;
            category?: string | null;
            cube?: string;
            deadline?: components["schemas"]["DeadlineRequest"] | null;
            description?: string | null;
            /**
             * Format: date
             * @description Included. Without it the definition has no end.
             */
            endDate?: string | null;
            /** @description Given by the server. The default validator refuses one on creation. */
            id?: string;
            /** @description Names of limit structures. */
            kpis?: string[];
            linkedDashboardId?: string | null;
            name?: string;
            /** @description In our language or Atoti's. */
            scope?: string;
            server?: string;
            /** Format: date */
            startDate?: string;
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
            /** @description simple, 4-eyes, 4-eyes-kpi or a configured type. */
            workflowType?: string;
            /** @description `reviewers` (or `examiners`) and `approvers` name groups. */
            workflowVariables?: {
                [key: string]: unknown;
            };
        };
        DefinitionImportResult: {
            created: number;
            updated: number;
            warnings: string[];
        };
        DefinitionOptions: {
            /** @description Whether you may create and import definitions. */
            mayCreate: boolean;
            workflowTypes: string[];
        };
        DefinitionRequest: {
            /** @description The name of a calendar. Without it, the default one serves. */
            calendar?: string | null;
            category?: string | null;
            cube: string;
            deadline?: components["schemas"]["DeadlineRequest"] | null;
            description?: string | null;
            /**
             * Format: date
             * @description Included. Without it the definition has no end.
             */
            endDate?: string | null;
            /** @description Given by the server. The default validator refuses one on creation. */
            id?: string;
            /** @description Names of limit structures. */
            kpis?: string[];
            linkedDashboardId?: string | null;
            name: string;
            /** @description In our language or Atoti's. */
            scope?: string;
            server: string;
            /** Format: date */
            startDate: string;
            /** @description simple, 4-eyes, 4-eyes-kpi or a configured type. */
            workflowType: string;
            /** @description `reviewers` (or `examiners`) and `approvers` name groups. */
            workflowVariables?: {
                [key: string]: unknown;
            };
        };
        Delegation: {
            /** Format: date-time */
            createdAt: string;
            /** Format: date */
            endDate: string;
            /** Format: date-time */
            endedAt: string | null;
            endedBy: string | null;
            /** @description Who lends their groups. */
            from: string;
            groups: string[];
            /** @description Those of the groups that it lends at this moment. */
            groupsInForce: string[];
            id: string;
            reason: string;
            /** Format: date */
            startDate: string;
            /** @enum {string} */
            status: "SCHEDULED" | "ACTIVE" | "LAPSED" | "ENDED";
            to: string;
        };
        DelegationOptions: {
            /** @description The groups that you can lend. */
            groups: string[];
            /** @description The zone in which days begin and end. */
            timeZone: string;
            /** Format: date */
            today: string;
        };
        DelegationRequest: {
            /**
             * Format: date
             * @description The last day.
             */
            endDate: string;
            /** @description Such as `MANAGERS`. By default, all that you hold. */
            groups?: string[];
            reason: string;
            /**
             * Format: date
             * @description The first day.
             */
            startDate: string;
            /** @description The name of the person who stands in for you. */
            to: string;
        };
        DeliveryAnswer: {
            /** Format: date-time */
            dueAt: string | null;
            feed: string;
            /** Format: date-time */
            loadedAt: string | null;
            /** @description Of its latest `replace` load. Null until then, and for a caller with restrictions. */
            rows: number | null;
            server: string;
            /** @enum {string} */
            status: "AWAITED" | "LATE" | "ARRIVED" | "WAIVED";
            store: string;
            /** @description Whether you may waive it now. */
            waivable: boolean;
            /** @description It stays after a later delivery. Null too if the feed bears on nothing that you see. */
            waiver: components["schemas"]["WaiverAnswer"] | null;
        };
        DemoLogin: {
            password: string;
            roles: string[];
            username: string;
        };
        DimensionAnswer: {
            hierarchies: components["schemas"]["HierarchyAnswer"][];
            name: string;
            /** @enum {string} */
            type: "REGULAR" | "TIME";
        };
        DisplacedLimit: {
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            id: string;
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            name?: string | null;
            precedence?: number;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
        };
        Drift: {
            /** @description Frozen facts that are still in the scope, with another value in some field. */
            changed: number;
            drifted: boolean;
            /** @description The same for as long as the figures above are. */
            fingerprint: string;
            /** @description Frozen facts that have been deleted or have left the scope. */
            removed: number;
            totals: components["schemas"]["FieldDrift"][];
            /** @description Live facts in the scope that no task has frozen. */
            uncovered: number;
        };
        DrillThroughAnswer: {
            fields: components["schemas"]["FieldAnswer"][];
            /** @description Each maps the fields to the values of one fact. */
            rows: {
                [key: string]: string | null;
            }[];
            /** @description There are more facts than these. */
            truncated: boolean;
            /** @description In the view `approved`, how many of the facts that were read no approved task holds. */
            unsignedFacts?: number;
        };
        DrillThroughRequest: {
            /**
             * Format: date
             * @description By default the latest date that has facts.
             */
            asOfDate?: string;
            branch?: string;
            /** @description By default the store's own, without vectors. */
            fields?: string[];
            limit?: number;
            /** @description One member for each of some levels. It narrows the scope, and needs no escapes. */
            members?: {
                [key: string]: unknown;
            };
            /** @description Such as `Desk=FICC|Currency=USD`. */
            scope?: string;
            /** @description Reads one sign-off task's facts alone. */
            task?: string;
            /** @enum {string} */
            view?: "live" | "reviewable" | "approved" | "signed";
        };
        EditLimitRequest: {
            /** @description Why, for the history. */
            comment?: string;
            /**
             * Format: date
             * @description The first day of these terms. By default the as-of date at approval, or the start of a new limit.
             */
            effectiveDate?: string | null;
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue?: string;
            name?: string | null;
            precedence?: number;
            scope?: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate?: string;
            /** @description It cannot change. */
            structureId?: string;
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
        };
        EditStructureRequest: {
            absoluteValue?: boolean;
            comment?: string | null;
            cube?: string;
            dashboardId?: string | null;
            exceptionWorkflow?: string;
            group?: string | null;
            /** @enum {string} */
            kpiType?: "GREATER_THAN" | "LESS_THAN";
            measure?: string;
            name?: string;
            /** @enum {string} */
            pollingFrequency?: "EOD" | "INTRADAY";
            scopeKeys?: string[];
            server?: string;
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
            /**
             * Format: decimal
             * @description In percent.
             */
            warningThreshold?: string | null;
            /** @description Text by name, such as {"Approvers": "MANAGERS"}. */
            workflowParameters?: {
                [key: string]: unknown;
            };
            /** @description StraightThrough by default. */
            workflowType?: string;
        };
        EvaluationAnswer: {
            /** Format: date */
            asOfDate: string;
            /** @description In a list it is null if some results are hidden from you. The evaluation itself gives your counts. */
            counts: components["schemas"]["ResultCounts"] | null;
            /** @description An ISO 8601 time. */
            evaluatedAt: string;
            id: string;
            requestedBy: string;
            structureIds: string[];
            /** @enum {string} */
            trigger: "REQUEST" | "SCHEDULE" | "LOAD" | "ROLL" | "SIGN_OFF" | "LIMIT_CHANGE";
            warnings: string[];
        };
        EvaluationBody: {
            /**
             * Format: date
             * @description The as-of date by default. A later one is refused.
             */
            asOfDate?: string;
            /** @description Every active structure by default. */
            structureIds?: string[];
        };
        EvaluationHeading: {
            /** Format: date */
            asOfDate: string;
            /** @description In a list it is null if some results are hidden from you. The evaluation itself gives your counts. */
            counts: components["schemas"]["ResultCounts"] | null;
            /** @description An ISO 8601 time. */
            evaluatedAt: string;
            id: string;
            requestedBy: string;
            /** @enum {string} */
            trigger: "REQUEST" | "SCHEDULE" | "LOAD" | "ROLL" | "SIGN_OFF" | "LIMIT_CHANGE";
        };
        EvidenceKey: {
            /** Format: date-time */
            firstUsedAt: string;
            /** @description The SHA-256 of the public key in DER. */
            id: string;
            /** @description An Ed25519 public key in PEM. */
            publicKey: string;
            /**
             * Format: date-time
             * @description Null for the key that signs now.
             */
            replacedAt: string | null;
            /** @enum {string} */
            source: "GENERATED" | "CONFIGURED";
        };
        Explanation: {
            /** Format: date */
            asOfDate: string;
            contributors: components["schemas"]["Contributor"][];
            /** @description Stored results, oldest first. */
            history: components["schemas"]["HistoryPoint"][];
            level: string | null;
            overruled: components["schemas"]["OverruledLimit"][];
            /** @description Why its limit governs. */
            reason: string;
            /** @description The place, judged afresh. */
            result: components["schemas"]["ResultAnswer"];
            since: components["schemas"]["ChangeSince"] | null;
        };
        ExtractFile: {
            bytes: number;
            name: string;
            /** @description Without the header. */
            rows: number;
            sha256: string;
            /** @description A path on this server. */
            url: string;
        };
        ExtractionTask: {
            error: string | null;
            /** @description Those of a failed task are incomplete. */
            files: components["schemas"]["ExtractFile"][];
            /** Format: date-time */
            finishedAt: string | null;
            /** @enum {string} */
            kind: "ORDER" | "DRILLTHROUGH";
            name: string;
            owner: string;
            /** @enum {string} */
            priority: "VERY_LOW" | "LOW" | "NORMAL" | "HIGH" | "VERY_HIGH" | "CRITICAL" | "EXCEPTIONAL";
            /** @description How many have been written. */
            rows: number;
            /** @enum {string} */
            status: "QUEUED" | "RUNNING" | "COMPLETED" | "FAILED" | "CANCELLED";
            /** Format: date-time */
            submittedAt: string;
            taskId: string;
            /** @description How many there will be, where that is known. */
            totalRows: number | null;
            /** @description A maximum left rows out. */
            truncated: boolean;
            /** @description Once it has read the view `approved`: how many facts no approved task holds, added over its queries. */
            unsignedFacts?: number;
        };
        ExtractionTemplate: {
            name: string;
            placeholders: string[];
        };
        FaultAnswer: {
            action: string;
            column?: number;
            fieldName?: string;
            /** @description The record, from 0. */
            index?: number;
            line?: number;
            reason: string;
        };
        FeedAnswer: {
            calendar: string | null;
            due: components["schemas"]["FeedDueAnswer"] | null;
            name: string;
        };
        FeedDueAnswer: {
            /** @description Business days after the facts' date. */
            daysAfter: number;
            /** @description As HH:mm. */
            time: string;
            timeZone: string;
        };
        FieldAnswer: {
            name: string;
            /** @description As the configuration writes it, such as `decimal(18,4)`. */
            type: string;
        };
        FieldChange: {
            field: string;
            from: string | null;
            to: string | null;
        };
        FieldChoice: {
            id: string;
            name: string;
        };
        FieldDrift: {
            /** @description Live less frozen. */
            difference: string;
            field: string;
            frozen: string;
            /** @description The total that a new freeze would have. */
            live: string;
        };
        FieldEffect: {
            after: string;
            before: string;
            field: string;
        };
        FieldTotal: {
            /** @description The total with every adjustment. */
            adjusted: string;
            field: string;
            /** @description The total as it was frozen. */
            frozen: string;
        };
        FigureChange: {
            /** Format: decimal */
            branch: string | null;
            /**
             * Format: decimal
             * @description Branch less live. An empty side counts as zero.
             */
            difference: string | null;
            /** @description Why a side cannot be computed. There is then no difference. */
            error: string | null;
            /** Format: decimal */
            live: string | null;
            measure: string;
            /** @description Its members on the first few levels. The total has none. */
            members: {
                [key: string]: string;
            };
        };
        FormField: {
            /** @description Its key in `variables`. */
            id: string;
            name: string;
            required: boolean;
            type: string;
            /** @description The choices of an enum. */
            values: components["schemas"]["FieldChoice"][];
        };
        FormulaRequest: {
            /** @description Such as `abs([A] - [B])`. */
            formula: string;
        };
        FreezeSummary: {
            /** @description Adjustments in force, recurring ones included. */
            adjustments: number;
            facts: number;
            frozenAt: string;
            /** @description Facts in the scope that another task had frozen already. */
            leftOut: number;
            /** @description The ids of the tasks that hold those facts. */
            leftOutTo: string[];
            /** @description Facts whose amount has newly gone blank, if there are any. */
            lostAmounts?: components["schemas"]["LostAmount"][];
            /** @description Recurring adjustments that could not be applied. */
            skippedRecurrences: components["schemas"]["SkippedRecurrence"][];
            /** @description One for each exact field that is summed or adjusted. */
            totals: components["schemas"]["FieldTotal"][];
        };
        HierarchyAnswer: {
            levels: components["schemas"]["LevelAnswer"][];
            name: string;
            /** @description It has no AllMember. */
            slicing: boolean;
        };
        HistoryAnswer: {
            /** @description One for each date, oldest first. */
            results: components["schemas"]["DatedResultAnswer"][];
        };
        HistoryEntry: {
            action: string;
            /** Format: date-time */
            at: string;
            comment: string | null;
            /** @description What else the step changed. */
            details: Record<string, never>;
            /** @description Whom the user stood in for, as their delegate. */
            onBehalfOf: string | null;
            previousStatus: string | null;
            status: string;
            user: string;
            /** @description What the caller set with the action. */
            variables: Record<string, never>;
            version: number;
        };
        HistoryPoint: {
            /** Format: date */
            asOfDate: string;
            evaluationId: string;
            /** @description The place was recorded in breach on this date, and a restatement has cleared that. */
            isRestated?: boolean;
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            /** @description Why the status is INCOMPLETE. */
            missingFeeds?: components["schemas"]["MissingFeedAnswer"][];
            /**
             * @description If the status is INCOMPLETE, that of the facts so far.
             * @enum {string}
             */
            provisionalStatus?: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR";
            /** @enum {string} */
            status: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE";
            /** Format: decimal */
            utilization: string | null;
            /** Format: decimal */
            value: string | null;
            /** @description The feeds without which it was judged. */
            waivers?: components["schemas"]["WaiverAnswer"][];
        };
        Holiday: {
            /** Format: date */
            date: string;
        };
        IgnoredNodeAnswer: {
            name: string;
            parent: string | null;
            /** @description `UNKNOWN_NODE`, `UNKNOWN_PARENT` or `OUTSIDE_RESTRICTIONS`. */
            reason: string;
        };
        ImportPreview: {
            /** @description Old beside new. New objects come last. */
            changes: components["schemas"]["RowChange"][];
            faults: components["schemas"]["FaultAnswer"][];
            header: components["schemas"]["PreviewRow"];
            /** @description Null if the file would be refused. */
            outcome: components["schemas"]["ImportResult"] | null;
            /** @description Of the whole file. */
            rowCount: number;
            /** @description Those with faults, or else the first ones. */
            rows: components["schemas"]["PreviewRow"][];
        };
        ImportResult: {
            created: number;
            dryRun: boolean;
            /** @description Of the created and updated, those that await approval. */
            pending: number;
            /** @description Invalid rows that were left out, where errors do not refuse the file. */
            skipped: number;
            unchanged: number;
            updated: number;
            validationErrors: components["schemas"]["FaultAnswer"][];
            warnings: string[];
        };
        IncidentAnswer: {
            /**
             * Format: date
             * @description The date of the figures that follow.
             */
            asOfDate: string;
            /** @description It has a breach that nobody has reviewed, even if that has cleared. */
            awaitsReview: boolean;
            /**
             * Format: date
             * @description The first date of the present run of breaches.
             */
            breachedSince: string | null;
            /** @description The evaluated dates of that run. */
            daysInBreach: number;
            /** @description An ISO 8601 time. */
            escalatedAt: string | null;
            /**
             * @description Why its place could not be judged since.
             * @enum {string|null}
             */
            flag: "NO_LIMIT" | "NO_DATA" | "ERROR" | "INCOMPLETE" | null;
            /** Format: decimal */
            headroom: string;
            id: string;
            isOpen: boolean;
            /** @description The limit that governed its last result. */
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            location: string;
            members: {
                [key: string]: unknown;
            };
            /** Format: decimal */
            peakUtilization: string | null;
            /** @description Reference data that may be why the breach ended. */
            referenceChange: components["schemas"]["ReferenceChangeAnswer"] | null;
            /** @enum {string} */
            resultStatus: "PASS" | "WARNING" | "BREACH";
            /** @description How many runs of breaches it has had. */
            runs: number;
            status: string;
            structureId: string;
            structureName: string;
            /** Format: decimal */
            utilization: string | null;
            /** Format: decimal */
            value: string;
            version: number;
        };
        IncidentAnswerWithWarnings: {
            /**
             * Format: date
             * @description The date of the figures that follow.
             */
            asOfDate: string;
            /** @description It has a breach that nobody has reviewed, even if that has cleared. */
            awaitsReview: boolean;
            /**
             * Format: date
             * @description The first date of the present run of breaches.
             */
            breachedSince: string | null;
            /** @description The evaluated dates of that run. */
            daysInBreach: number;
            /** @description An ISO 8601 time. */
            escalatedAt: string | null;
            /**
             * @description Why its place could not be judged since.
             * @enum {string|null}
             */
            flag: "NO_LIMIT" | "NO_DATA" | "ERROR" | "INCOMPLETE" | null;
            /** Format: decimal */
            headroom: string;
            id: string;
            isOpen: boolean;
            /** @description The limit that governed its last result. */
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            location: string;
            members: {
                [key: string]: unknown;
            };
            /** Format: decimal */
            peakUtilization: string | null;
            /** @description Reference data that may be why the breach ended. */
            referenceChange: components["schemas"]["ReferenceChangeAnswer"] | null;
            /** @enum {string} */
            resultStatus: "PASS" | "WARNING" | "BREACH";
            /** @description How many runs of breaches it has had. */
            runs: number;
            status: string;
            structureId: string;
            structureName: string;
            /** Format: decimal */
            utilization: string | null;
            /** Format: decimal */
            value: string;
            version: number;
            /** @description What looks wrong though it was accepted, and what `controls.strict` would refuse. */
            warnings: string[];
        };
        IncidentCounts: {
            awaitingReview: number;
            /** @description How many have each status. */
            byStatus: {
                [key: string]: unknown;
            };
            escalated: number;
            /** @description Open, and their places could not be judged since. */
            flagged: number;
            open: number;
            total: number;
        };
        IssuedToken: {
            /** @description Why it no longer works. */
            endReason: string | null;
            expiresAt: string | null;
            /** @description When the secret from before the last rotation stops working. */
            graceEndsAt: string | null;
            id: string;
            issuedAt: string;
            issuedBy: string;
            lastUsedAt: string | null;
            name: string;
            revokedAt: string | null;
            roles: string[];
            rotatedAt: string | null;
            rotatedBy: string | null;
            /** @enum {string} */
            status: "ACTIVE" | "EXPIRED" | "REVOKED" | "ENDED";
            /** @description What controls.strict would refuse. */
            warnings: string[];
        };
        JobAnswer: {
            attempts: number;
            /** Format: date-time */
            createdAt: string;
            error: components["schemas"]["JobErrorAnswer"] | null;
            /** Format: date-time */
            finishedAt: string | null;
            id: string;
            kind: string;
            owner: string | null;
            progress: components["schemas"]["JobProgressAnswer"] | null;
            /** @description What a waiting request would have been answered */
            result: Record<string, never> | null;
            /** @enum {string} */
            status: "QUEUED" | "RUNNING" | "COMPLETED" | "FAILED" | "CANCELLED";
        };
        JobErrorAnswer: {
            detail: string;
            status: number;
        };
        JobProgressAnswer: {
            done?: number;
            step: string;
            total?: number;
        };
        KpiVerdict: {
            green: boolean;
            name: string;
            /** @description Everyone who sees the task sees this, so it gives no figures. */
            reason: string;
        };
        LevelAnswer: {
            caption: string;
            /** @description The type of its members. */
            fieldType: string;
            /** @description The name for queries and scopes. */
            name: string;
            properties: string[];
            /** @enum {string} */
            type: "REGULAR" | "TIME";
        };
        LimitActionRequest: {
            /** @description A button's `workflowKey`. */
            action: string;
            comment?: string;
            /**
             * Format: date
             * @description For a deletion or an expiry: the first day without the limit. By default the as-of date at approval.
             */
            effectiveDate?: string;
            /** @description Values for the form properties of the task. */
            variables?: {
                [key: string]: unknown;
            };
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
        };
        LimitAnswer: {
            /**
             * Format: date
             * @description The date of that version.
             */
            effectiveDate: string | null;
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            id: string;
            /** @enum {string} */
            lifecycle: "PROPOSED" | "LIVE" | "DELETED" | "EXPIRED";
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            /** @description The version whose terms these are. */
            limitVersion: number | null;
            name?: string | null;
            precedence?: number;
            proposal: components["schemas"]["ProposalAnswer"] | null;
            /** @description The next approved change whose date has not come. */
            scheduled: components["schemas"]["LimitVersionAnswer"] | null;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
            status: string;
            structureId: string;
            version: number;
        };
        LimitAnswerWithWarnings: {
            /**
             * Format: date
             * @description The date of that version.
             */
            effectiveDate: string | null;
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            id: string;
            /** @enum {string} */
            lifecycle: "PROPOSED" | "LIVE" | "DELETED" | "EXPIRED";
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            /** @description The version whose terms these are. */
            limitVersion: number | null;
            name?: string | null;
            precedence?: number;
            proposal: components["schemas"]["ProposalAnswer"] | null;
            /** @description The next approved change whose date has not come. */
            scheduled: components["schemas"]["LimitVersionAnswer"] | null;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
            status: string;
            structureId: string;
            version: number;
            /** @description What looks wrong though it was accepted, and what `controls.strict` would refuse. */
            warnings: string[];
        };
        LimitBulkActionRequest: {
            /** @description A button's `workflowKey`. */
            action: string;
            comment?: string;
            /**
             * Format: date
             * @description For a deletion or an expiry: the first day without the limit. By default the as-of date at approval.
             */
            effectiveDate?: string;
            ids: string[];
            /** @description Values for the form properties of the task. */
            variables?: {
                [key: string]: unknown;
            };
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
            /** @description The version of each object, by id. */
            versions?: {
                [key: string]: unknown;
            };
        };
        LimitChangeAnswer: {
            branch: components["schemas"]["LimitStandingAnswer"] | null;
            live: components["schemas"]["LimitStandingAnswer"] | null;
            location: string;
            structureId: string;
            structureName: string;
        };
        LimitCounts: {
            /** @description Those with a proposal that awaits approval. */
            pending: number;
            total: number;
        };
        LimitEffect: {
            after: components["schemas"]["LimitStanding"];
            before: components["schemas"]["LimitStanding"];
            limitId: string;
            limitValue: string | null;
            location: string;
            structureId: string;
            structureName: string;
        };
        LimitRuleAnswer: {
            limitIds?: string[];
            scopes?: components["schemas"]["ScopeRuleAnswer"][];
            structureGroups?: string[];
            structureIds?: string[];
            structureMeasures?: string[];
            structureNames?: string[];
        };
        LimitStanding: {
            status: string;
            value: string | null;
        };
        LimitStandingAnswer: {
            limitId: string;
            limitValue: string;
            provisionalStatus?: string;
            status: string;
            /** Format: decimal */
            utilization: string | null;
            /** Format: decimal */
            value: string | null;
        };
        LimitVersionAnswer: {
            approvedAt: string | null;
            approvedBy: string | null;
            /** Format: date */
            effectiveDate: string;
            /**
             * Format: date
             * @description The day before the next version.
             */
            effectiveUntil: string | null;
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            /** @enum {string} */
            kind: "CREATE" | "EDIT" | "DELETE" | "EXPIRE";
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            name?: string | null;
            precedence?: number;
            proposedAt: string | null;
            proposedBy: string | null;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
            /** @enum {string} */
            state: "EFFECTIVE" | "SCHEDULED" | "REPLACED";
            /** @description From 1, in the order of approval. */
            version: number;
        };
        LiveAnswer: {
            live: boolean;
        };
        LoadableStore: {
            /** @description Those of its feeds that the caller may deliver. */
            feeds: string[];
            server: string;
            store: string;
        };
        LoadAnswer: {
            dates: string[];
            feed?: string;
            id: string;
            /** Format: date-time */
            loadedAt: string;
            loadedBy: string;
            /** @enum {string} */
            mode: "replace" | "upsert" | "delete";
            rows: number;
            warnings: string[];
        };
        LostAmount: {
            facts: number;
            field: string;
            /**
             * Format: date
             * @description The previous date with facts, on which they had an amount.
             */
            since: string;
        };
        MdxRequest: {
            /** @description server, view, task, branch, subCubeProperties, queriesTimeLimit */
            context?: {
                [key: string]: unknown;
            };
            mdx: string;
        };
        MeasureAnswer: {
            /** @description A total is the sum of its parts. */
            additive: boolean;
            formatString: string;
            formula: string | null;
            /** @description Such as `sum` or `value-at-risk`. */
            kind: string;
            name: string;
            /** @description Saved through the API, and not configured. */
            saved: boolean;
        };
        MemberAnswer: {
            caption: string;
            name: string;
            properties: {
                [key: string]: unknown;
            };
        };
        MemberRequest: {
            /**
             * Format: date
             * @description By default the latest date that has facts.
             */
            asOfDate?: string;
            branch?: string;
            /** @description The `next` of the page before. */
            cursor?: string;
            level: string;
            /** @description One member for each of some levels. It narrows the scope, and needs no escapes. */
            members?: {
                [key: string]: unknown;
            };
            pageSize?: number;
            /** @description Such as `Desk=FICC|Currency=USD`. */
            scope?: string;
            /** @description Part of a name, a caption or a property, in any case. */
            search?: string;
            /** @description Reads one sign-off task's facts alone. */
            task?: string;
            /** @enum {string} */
            view?: "live" | "reviewable" | "approved" | "signed";
        };
        MethodsAnswer: {
            /** @description Empty unless security.demo-logins is on. */
            demoLogins: components["schemas"]["DemoLogin"][];
            /** @description Where a browser starts to sign in at the identity provider. */
            oidcUrl: string | null;
            /** @description Whether anybody can sign in with a password. */
            password: boolean;
        };
        MissingFeedAnswer: {
            feed: string;
            /** @enum {string} */
            status: "AWAITED" | "LATE";
            store: string;
        };
        MovedNode: {
            formerParent: string | null;
            name: string;
            parent: string;
        };
        NewToken: {
            /** @description Why it no longer works. */
            endReason: string | null;
            expiresAt: string | null;
            /** @description When the secret from before the last rotation stops working. */
            graceEndsAt: string | null;
            id: string;
            issuedAt: string;
            issuedBy: string;
            lastUsedAt: string | null;
            name: string;
            revokedAt: string | null;
            roles: string[];
            rotatedAt: string | null;
            rotatedBy: string | null;
            /** @enum {string} */
            status: "ACTIVE" | "EXPIRED" | "REVOKED" | "ENDED";
            /** @description Shown this once. */
            token: string;
            /** @description What controls.strict would refuse. */
            warnings: string[];
        };
        OverruledLimit: {
            limitId: string;
            /** Format: decimal */
            limitValue: string;
            /**
             * @description The rule by which the governing limit beats it.
             * @enum {string}
             */
            rule: "HIGHER_PRECEDENCE" | "MORE_NAMED_LEVELS" | "MORE_EXCLUDING_LEVELS" | "TEMPORARY" | "STRICTER_VALUE" | "LOWER_ID";
        };
        OverviewAnswer: {
            /** Format: date */
            asOfDate: string;
            counts: components["schemas"]["ResultCounts"];
            /** @description The ISO 8601 time of the last evaluation of the date. */
            evaluatedAt: string | null;
            /** @description Active structures with no evaluation of the date. The counts say nothing of them. */
            notEvaluated: components["schemas"]["StructureName"][];
            /** @description Structures whose limits or facts have changed since. The counts hold their older results. */
            stale: components["schemas"]["StaleStructure"][];
            warnings: string[];
        };
        ParentChildAnswer: {
            child: string;
            depth: number;
            parent: string;
        };
        PeriodClose: {
            /** Format: date-time */
            approvedAt: string | null;
            approvedBy: string | null;
            /** @description Whether it is in force. */
            closed: boolean;
            /** @description The buttons that you may press. */
            decisionButtons: components["schemas"]["DecisionButton"][];
            id: string;
            /** Format: date-time */
            proposedAt: string;
            proposedBy: string;
            status: string;
            /** Format: date */
            through: string;
            version: number;
        };
        PeriodCloseDetail: {
            /** Format: date-time */
            approvedAt: string | null;
            approvedBy: string | null;
            /** @description Whether it is in force. */
            closed: boolean;
            /** @description The buttons that you may press. */
            decisionButtons: components["schemas"]["DecisionButton"][];
            id: string;
            /** Format: date-time */
            proposedAt: string;
            proposedBy: string;
            status: string;
            /** Format: date */
            through: string;
            /** @description How many such tasks there are. */
            unsignedTaskCount: number;
            /** @description The sign-off tasks of its dates that you may see and that are not signed now: the latest 1,000. */
            unsignedTasks: components["schemas"]["UnsignedTask"][];
            version: number;
        };
        PeriodCloseDetailWithWarnings: {
            /** Format: date-time */
            approvedAt: string | null;
            approvedBy: string | null;
            /** @description Whether it is in force. */
            closed: boolean;
            /** @description The buttons that you may press. */
            decisionButtons: components["schemas"]["DecisionButton"][];
            id: string;
            /** Format: date-time */
            proposedAt: string;
            proposedBy: string;
            status: string;
            /** Format: date */
            through: string;
            /** @description How many such tasks there are. */
            unsignedTaskCount: number;
            /** @description The sign-off tasks of its dates that you may see and that are not signed now: the latest 1,000. */
            unsignedTasks: components["schemas"]["UnsignedTask"][];
            version: number;
            /** @description What looks wrong though it was accepted, and what `controls.strict` would refuse. */
            warnings: string[];
        };
        PeriodCloseRequest: {
            comment?: string;
            /**
             * Format: date
             * @description The last date to close.
             */
            through: string;
        };
        PreTradeAnswer: {
            /** @description It weighs every place, even those hidden from you. */
            allowed: boolean;
            /** Format: date */
            asOfDate: string;
            /**
             * Format: date
             * @description The date of the facts that these were added to. Null if there are none, or the store is undated.
             */
            factsDate: string | null;
            results: components["schemas"]["PreTradeResult"][];
            /** @description The feeds that have not delivered the date, if there are any. */
            standIns?: components["schemas"]["StandInAnswer"][];
            /** @description The structures that could not place a fact, and so did not weigh it. */
            unchecked: components["schemas"]["UncheckedFact"][];
            warnings: string[];
        };
        PreTradeRequest: {
            /**
             * Format: date
             * @description The as-of date by default.
             */
            asOfDate?: string;
            /** @description Each maps the store's fields to values. They are judged together. */
            facts: {
                [key: string]: unknown;
            }[];
            server: string;
            store: string;
        };
        PreTradeResult: {
            /** @description This place is a reason why the facts are not allowed. */
            blocks: boolean;
            /** @description Why the status is ERROR. */
            error: string | null;
            /** Format: decimal */
            headroom: string | null;
            /**
             * Format: decimal
             * @description Null if the place had no figure.
             */
            headroomBefore: string | null;
            /** @description The place was recorded in breach on this date, and a restatement has cleared that. */
            isRestated?: boolean;
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            /** @description The place, as a scope. */
            location: string;
            /** @description The one member on each level that is not totalled. */
            members: {
                [key: string]: unknown;
            };
            /** @description Why the status is INCOMPLETE. */
            missingFeeds?: components["schemas"]["MissingFeedAnswer"][];
            /**
             * @description If the status is INCOMPLETE, that of the facts so far.
             * @enum {string}
             */
            provisionalStatus?: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR";
            /** @enum {string} */
            status: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE";
            structureId: string;
            structureName: string;
            /**
             * Format: decimal
             * @description 1 is full.
             */
            utilization: string | null;
            /** Format: decimal */
            value: string | null;
            /**
             * Format: decimal
             * @description Null if the place had no figure.
             */
            valueBefore: string | null;
            /** @description The feeds without which it was judged. */
            waivers?: components["schemas"]["WaiverAnswer"][];
        };
        PreviewRow: {
            cells: string[];
            line: number;
        };
        ProcessSummary: {
            id: string;
            name: string;
            statuses: string[];
            version: number;
        };
        ProposalAnswer: {
            /** @description The approved limits that govern now where this one would, whatever it names as its source. */
            displaces: components["schemas"]["DisplacedLimit"][];
            /**
             * Format: date
             * @description The date that its maker named.
             */
            effectiveDate: string | null;
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            /** @enum {string} */
            kind: "CREATE" | "EDIT" | "DELETE";
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            name?: string | null;
            precedence?: number;
            proposedAt: string;
            proposedBy: string;
            /** @description Set until the proposal is edited. */
            rejection: components["schemas"]["RejectionAnswer"] | null;
            /** @description The approved values of the date that an edit names. */
            replaces: components["schemas"]["ValuesAnswer"] | null;
            /**
             * Format: date
             * @description If it were approved now, the first past day whose terms it would set.
             */
            restatesFrom: string | null;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
            /** @description What its approver should know. */
            warnings: string[];
        };
        QueryAnswer: {
            /**
             * Format: date
             * @description The date read, if it was one.
             */
            asOfDate: string | null;
            /** @description The cells that are null because they cannot be computed. */
            errors: components["schemas"]["CellError"][];
            /** @description The same rows, with captions and formatted values. */
            formattedRows?: {
                [key: string]: string | null;
            }[];
            /** @description Each maps the names asked for to members and values. An empty cell is null. */
            rows: {
                [key: string]: string | null;
            }[];
            /** @description In the view `approved`, how many of the facts that were read no approved task holds. */
            unsignedFacts?: number;
        };
        QueryRequest: {
            /**
             * Format: date
             * @description By default the latest date that has facts.
             */
            asOfDate?: string;
            branch?: string;
            /** @description Also gives `formattedRows`. */
            formatted?: boolean;
            levels?: string[];
            measures: string[];
            /** @description One member for each of some levels. It narrows the scope, and needs no escapes. */
            members?: {
                [key: string]: unknown;
            };
            /** @description Such as `Desk=FICC|Currency=USD`. */
            scope?: string;
            /** @description Reads one sign-off task's facts alone. */
            task?: string;
            /** @enum {string} */
            view?: "live" | "reviewable" | "approved" | "signed";
        };
        ReadyAnswer: {
            checks: {
                [key: string]: "up" | "down";
            };
            ready: boolean;
        };
        RecordedEntry: {
            action: string;
            /** Format: date-time */
            at: string;
            /** @description Each changed field. */
            changes: {
                [key: string]: {
                    from?: unknown;
                    to?: unknown;
                };
            };
            comment: string | null;
            digest: string;
            id: string;
            objectId: string;
            objectType: string;
            /** @description The person for whom the user acted, as their delegate. */
            onBehalfOf: string | null;
            requestId: string | null;
            user: string;
        };
        ReferenceChangeAnswer: {
            loads: components["schemas"]["ReferenceLoadAnswer"][];
            note: string;
        };
        ReferenceLoadAnswer: {
            /** @description An ISO 8601 time. */
            loadedAt: string;
            loadId: string;
            store: string;
        };
        RejectionAnswer: {
            comment: string | null;
            rejectedAt: string;
            rejectedBy: string;
        };
        RestatedBreach: {
            /** Format: date */
            asOfDate: string;
            /** @description An ISO 8601 time. */
            evaluatedAt: string;
            /** @description The evaluation that recorded it, which may have been removed. */
            evaluationId: string;
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            location: string;
            restatement: components["schemas"]["BreachRestatement"];
            structureId: string;
            structureName: string;
            /** Format: decimal */
            utilization: string | null;
            /** Format: decimal */
            value: string;
        };
        RestatedDate: {
            /** Format: date */
            asOfDate: string;
            evaluationId: string;
            /**
             * Format: decimal
             * @description Null if another limit governs the place now, or none.
             */
            limitValue: string | null;
            /** @description Null if another limit governs the place now, or none. */
            limitVersion: number | null;
            /** @description An ISO 8601 time. */
            restatedAt: string;
            /** @enum {string} */
            status: "PASS" | "WARNING" | "NO_DATA" | "NO_LIMIT";
            /** Format: decimal */
            value: string | null;
        };
        RestatedResult: {
            after: components["schemas"]["RestatedVerdict"] | null;
            /** Format: date */
            asOfDate: string;
            /** @description Null if no limit governs the place. */
            before: components["schemas"]["RestatedVerdict"] | null;
            location: string;
        };
        RestatedVerdict: {
            /** @description The limit that governs the place. */
            limitId: string;
            /** Format: decimal */
            limitValue: string;
            /** @enum {string} */
            provisionalStatus?: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR";
            /** @enum {string} */
            status: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE";
            /** Format: decimal */
            value: string | null;
        };
        Restatement: {
            /**
             * Format: date
             * @description The first past day whose terms would change, if there is one.
             */
            from: string | null;
            /** @description False if there are more dates or results than one answer holds. */
            isComplete: boolean;
            /** @description Those whose status would change come first, and then they go by date. */
            items: components["schemas"]["RestatedResult"][];
        };
        ResultAnswer: {
            /** @description Why the status is ERROR. */
            error: string | null;
            /** Format: decimal */
            headroom: string | null;
            /** @description The place was recorded in breach on this date, and a restatement has cleared that. */
            isRestated?: boolean;
            limitId: string;
            /**
             * @description Of the terms that were judged. Null if it was not recorded.
             * @enum {string|null}
             */
            limitType: "OFFICIAL" | "TEMPORARY" | null;
            /** Format: decimal */
            limitValue: string;
            /** @description Of the terms that were judged. Null if it was not recorded. */
            limitVersion: number | null;
            /** @description The place, as a scope. */
            location: string;
            /** @description The one member on each level that is not totalled. */
            members: {
                [key: string]: unknown;
            };
            /** @description Why the status is INCOMPLETE. */
            missingFeeds?: components["schemas"]["MissingFeedAnswer"][];
            /**
             * @description If the status is INCOMPLETE, that of the facts so far.
             * @enum {string}
             */
            provisionalStatus?: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR";
            /** @enum {string} */
            status: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE";
            structureId: string;
            structureName: string;
            /**
             * Format: decimal
             * @description 1 is full.
             */
            utilization: string | null;
            /** Format: decimal */
            value: string | null;
            /** @description The feeds without which it was judged. */
            waivers?: components["schemas"]["WaiverAnswer"][];
        };
        ResultCounts: {
            BREACH: number;
            ERROR: number;
            /** @description Given only where a store has feeds. */
            INCOMPLETE?: number;
            NO_DATA: number;
            PASS: number;
            WARNING: number;
        };
        ReviewedDelegation: {
            /** Format: date */
            endDate: string;
            from: string;
            groups: string[];
            id: string;
            /** Format: date */
            startDate: string;
            to: string;
        };
        ReviewEntry: {
            /** @description Those that are active or scheduled, given or received. */
            delegations: components["schemas"]["ReviewedDelegation"][];
            email: string | null;
            expiresAt: string | null;
            /** @description Their own workflow groups, without any that are delegated to them. */
            groups: string[];
            /** @description Tells apart the entries that have one name. */
            id: string;
            /** @description The issuer of a token, or the owner of a configured one. */
            issuedBy: string | null;
            /** @enum {string} */
            kind: "person" | "token";
            /** @description The last call of a token, or the last sign-in of a person. */
            lastUsedAt: string | null;
            /** @description Each is Server.Store, or Server.Store.FEED for one feed alone. */
            loads: string[];
            /** @description As the audit record shows it. */
            name: string;
            /** @description It lists check-trades only without work, and load only without administer. */
            permissions: ("self" | "read" | "work" | "manage" | "audit" | "administer" | "check-trades" | "load")[];
            /** @description Whether a cube restriction hides some facts from the caller. */
            restricted: boolean;
            roles: string[];
            /** @description Empty for a caller who can neither read nor audit. */
            servers: components["schemas"]["ServerAccess"][];
            /**
             * @description A person is in the user directory, or known from the identity provider. A token is configured or issued.
             * @enum {string}
             */
            source: "directory" | "provider" | "configured" | "issued";
            /**
             * @description A token that is not ACTIVE may see and do nothing.
             * @enum {string}
             */
            status: "ACTIVE" | "EXPIRED" | "REVOKED" | "ENDED";
            /** @description Those of the roles that nothing uses. */
            unknownRoles: string[];
            /** @description Whether scopes or limit rules are left out, because they lie outside the reader's own access. */
            withheld: boolean;
        };
        ReviewPage: {
            items: components["schemas"]["ReviewEntry"][];
            next: string | null;
            /** @description Who may have access, and cannot be listed. */
            omissions: string[];
        };
        RolesAnswer: {
            /** @description Every role that something uses, by name. */
            roles: string[];
            /** @description One sentence for each checked role that nothing uses, with the nearest known one. */
            warnings: string[];
        };
        RotationOrder: {
            /** @description How long the old secret still works. The default is security.issued-tokens.rotation-grace. */
            graceSeconds?: number;
        };
        RowChange: {
            fields: components["schemas"]["FieldChange"][];
            /** @description Null if it is yet to be generated. */
            id: string | null;
            /** @enum {string} */
            kind: "DELETE" | "EXPIRE" | "EDIT" | "CREATE";
            line?: number;
        };
        ScopeRuleAnswer: {
            level: string;
            /** @enum {string} */
            matchMode: "MATCH_ALL" | "MATCH_ANY" | "CONTAINS_ALL" | "CONTAINS_ANY";
            /** @description None stands for any member. */
            members: string[];
        };
        SeenVersion: {
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
        };
        ServerAccess: {
            /** @enum {string} */
            facts: "all" | "some" | "none";
            /** @description If there are any, a limit is seen only when one of them matches it in every field. */
            limitRules: components["schemas"]["LimitRuleAnswer"][];
            /** @enum {string} */
            limits: "all" | "some" | "none";
            /** @description Whether a limit is also hidden when none of its places lies inside the scopes. */
            limitsFollowFacts: boolean;
            /** @description With some facts, the scopes whose union is seen. */
            scopes: string[];
            server: string;
        };
        ServerAnswer: {
            cubes: components["schemas"]["CubeSummary"][];
            engine: string;
            name: string;
            stores: components["schemas"]["StoreAnswer"][];
        };
        ServerStatus: {
            name: string;
            /** Format: date-time */
            since: string;
            /** @enum {string} */
            status: "UP" | "DOWN";
        };
        SignedApproval: {
            /** Format: date-time */
            approvedAt: string;
            approvedBy: string;
            /** @description The key in evidence-keys that signed the evidence. Null until it is ready, and if it is unsigned. */
            keyId: string | null;
            /** @description Null until the evidence is ready. */
            manifestDigest: string | null;
            /** @description From 1. */
            number: number;
            taskId: string;
        };
        SignOffDay: {
            approved: number;
            /** Format: date */
            asOfDate: string;
            drifted: number;
            late: number;
            /** @description How many tasks have each status. */
            statuses: {
                [key: string]: number;
            };
            tasks: number;
        };
        SkippedRecurrence: {
            adjustmentId: string;
            reason: string;
        };
        StaleRecurrence: {
            /**
             * @description The task has no copy of it, has a copy of an older version, or has a copy though it recurs no more.
             * @enum {string}
             */
            change: "MISSING" | "CHANGED" | "WITHDRAWN";
            /** @description The original adjustment, on an earlier date. */
            recursFrom: string;
        };
        StaleRollOver: {
            adjustmentId: string;
            /**
             * Format: date
             * @description The date whose approved figures are no longer those that it took.
             */
            sourceDate: string;
        };
        StaleStructure: {
            /** @description What has changed since. */
            changed: ("LIMITS" | "FACTS")[];
            /** @description The ISO 8601 time of its last evaluation of the date. */
            evaluatedAt: string;
            structureId: string;
            structureName: string;
        };
        StandInAnswer: {
            /**
             * Format: date
             * @description The date of the delivery that stands in. Null if there is none.
             */
            deliveryDate: string | null;
            feed: string;
            store: string;
        };
        StoreAnswer: {
            asOfField: string | null;
            /** @description Absent if the store has none. */
            feeds?: components["schemas"]["FeedAnswer"][];
            fields: components["schemas"]["FieldAnswer"][];
            key: string[];
            name: string;
            parentChild: components["schemas"]["ParentChildAnswer"] | null;
            /** @description The stores that it refers to. */
            references: string[];
        };
        StructureAnswer: {
            absoluteValue?: boolean;
            comment?: string | null;
            cube: string;
            dashboardId?: string | null;
            exceptionWorkflow?: string;
            group?: string | null;
            id: string;
            /** @enum {string} */
            kpiType: "GREATER_THAN" | "LESS_THAN";
            /** @description Its limits that you may see, leaving out deleted and expired ones. */
            limitCount: number;
            measure: string;
            name: string;
            /** @enum {string} */
            pollingFrequency: "EOD" | "INTRADAY";
            scopeKeys: string[];
            server: string;
            /** @enum {string} */
            status: "ACTIVE" | "DELETED" | "EXPIRED";
            version: number;
            /**
             * Format: decimal
             * @description In percent.
             */
            warningThreshold?: string | null;
            /** @description Text by name, such as {"Approvers": "MANAGERS"}. */
            workflowParameters?: {
                [key: string]: unknown;
            };
            /** @description StraightThrough by default. */
            workflowType?: string;
        };
        StructureAnswerWithWarnings: {
            absoluteValue?: boolean;
            comment?: string | null;
            cube: string;
            dashboardId?: string | null;
            exceptionWorkflow?: string;
            group?: string | null;
            id: string;
            /** @enum {string} */
            kpiType: "GREATER_THAN" | "LESS_THAN";
            /** @description Its limits that you may see, leaving out deleted and expired ones. */
            limitCount: number;
            measure: string;
            name: string;
            /** @enum {string} */
            pollingFrequency: "EOD" | "INTRADAY";
            scopeKeys: string[];
            server: string;
            /** @enum {string} */
            status: "ACTIVE" | "DELETED" | "EXPIRED";
            version: number;
            /** @description What looks wrong though it was accepted, and what `controls.strict` would refuse. */
            warnings: string[];
            /**
             * Format: decimal
             * @description In percent.
             */
            warningThreshold?: string | null;
            /** @description Text by name, such as {"Approvers": "MANAGERS"}. */
            workflowParameters?: {
                [key: string]: unknown;
            };
            /** @description StraightThrough by default. */
            workflowType?: string;
        };
        StructureName: {
            structureId: string;
            structureName: string;
        };
        SummaryRow: {
            counts: components["schemas"]["ResultCounts"];
            group?: string | null;
            /** @description The levels that the places name, joined by |. */
            level?: string;
            measure?: string;
            /** @description Null where a level is totalled. */
            members?: {
                [key: string]: unknown;
            };
            /** Format: decimal */
            peakUtilization: string | null;
            /** @enum {string} */
            status?: "PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE";
            structureId?: string;
            structureName?: string;
        };
        SupportedAdjustment: {
            cube: string;
            fields: string[];
            filters: components["schemas"]["SupportedFilter"][];
            inputs: components["schemas"]["SupportedInput"][];
            kind: string;
            /** @description The measures that read those fields. */
            measures: string[];
            name: string;
            server: string;
            store: string;
            type: string;
        };
        SupportedFilter: {
            field: string;
            level: string;
            /** @description Unless it is optional, the location or the task must name one member of the level. */
            optional: boolean;
            type: string;
        };
        SupportedInput: {
            description?: string;
            name: string;
            optional: boolean;
            /** @enum {string} */
            type: "decimal" | "integer" | "date" | "boolean" | "string";
        };
        TaskAnswer: {
            /** @description How often it has been approved. Each approval has its evidence. */
            approvals: number;
            /** @description Whether it counts in the approved view. */
            approved: boolean;
            /** Format: date */
            asOfDate: string;
            /** @description A manager ended it. It holds no facts, and counts in no progress. */
            cancelled: boolean;
            category: string | null;
            cube: string;
            /** @description The buttons that you may press. */
            decisionButtons: components["schemas"]["DecisionButton"][];
            definitionId: string;
            /** @description Whether the live facts differed from the frozen ones when they were last compared. */
            drifted: boolean;
            /** Format: date-time */
            dueAt: string | null;
            /** @description Whether you may adjust it now. */
            editable: boolean;
            freeze: components["schemas"]["FreezeSummary"] | null;
            /** @description How often it has been frozen. 0 until it is started. */
            freezes: number;
            id: string;
            kpis: string[];
            /** @description How the KPIs stood at the start, if its process judged them. */
            kpiVerdicts: components["schemas"]["KpiVerdict"][];
            /** @description Past its deadline, and not approved. */
            late: boolean;
            name: string;
            scope: string;
            server: string;
            status: string;
            store: string;
            version: number;
            /** @description The waived feeds that its latest freeze lacks. */
            waivers: components["schemas"]["WaiverAnswer"][];
            workflowType: string;
            workflowVariables: {
                [key: string]: string;
            };
        };
        TaskAnswerWithWarnings: {
            /** @description How often it has been approved. Each approval has its evidence. */
            approvals: number;
            /** @description Whether it counts in the approved view. */
            approved: boolean;
            /** Format: date */
            asOfDate: string;
            /** @description A manager ended it. It holds no facts, and counts in no progress. */
            cancelled: boolean;
            category: string | null;
            cube: string;
            /** @description The buttons that you may press. */
            decisionButtons: components["schemas"]["DecisionButton"][];
            definitionId: string;
            /** @description Whether the live facts differed from the frozen ones when they were last compared. */
            drifted: boolean;
            /** Format: date-time */
            dueAt: string | null;
            /** @description Whether you may adjust it now. */
            editable: boolean;
            freeze: components["schemas"]["FreezeSummary"] | null;
            /** @description How often it has been frozen. 0 until it is started. */
            freezes: number;
            id: string;
            kpis: string[];
            /** @description How the KPIs stood at the start, if its process judged them. */
            kpiVerdicts: components["schemas"]["KpiVerdict"][];
            /** @description Past its deadline, and not approved. */
            late: boolean;
            name: string;
            scope: string;
            server: string;
            status: string;
            store: string;
            version: number;
            /** @description The waived feeds that its latest freeze lacks. */
            waivers: components["schemas"]["WaiverAnswer"][];
            /** @description What looks wrong though it was accepted, and what `controls.strict` would refuse. */
            warnings: string[];
            workflowType: string;
            workflowVariables: {
                [key: string]: string;
            };
        };
        TaskCancellation: {
            /** @description Why. */
            comment: string;
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
        };
        TaskDetail: {
            /** @description How often it has been approved. Each approval has its evidence. */
            approvals: number;
            /** @description Whether it counts in the approved view. */
            approved: boolean;
            /** Format: date */
            asOfDate: string;
            /** @description A manager ended it. It holds no facts, and counts in no progress. */
            cancelled: boolean;
            /** @description Why a start or a restart would be refused now, such as a feed that is missing. */
            cannotStart: string | null;
            category: string | null;
            cube: string;
            /** @description The buttons that you may press. */
            decisionButtons: components["schemas"]["DecisionButton"][];
            definitionId: string;
            /** @description Null before the start, and while its server is down. */
            drift: components["schemas"]["Drift"] | null;
            /** @description Whether the live facts differed from the frozen ones when they were last compared. */
            drifted: boolean;
            /** Format: date-time */
            dueAt: string | null;
            /** @description Whether you may adjust it now. */
            editable: boolean;
            freeze: components["schemas"]["FreezeSummary"] | null;
            /** @description How often it has been frozen. 0 until it is started. */
            freezes: number;
            id: string;
            kpis: string[];
            /** @description How the KPIs stood at the start, if its process judged them. */
            kpiVerdicts: components["schemas"]["KpiVerdict"][];
            /** @description Past its deadline, and not approved. */
            late: boolean;
            /** @description Whether you may reassign it, and cancel it while it is not approved. */
            manageable: boolean;
            name: string;
            /** @description Its date lies in a closed period, so once approved it cannot be reopened. */
            periodClosed: boolean;
            scope: string;
            server: string;
            /** @description How its recurring adjustments are out of date. */
            staleRecurrences: components["schemas"]["StaleRecurrence"][];
            /** @description Its roll-overs whose source has changed. */
            staleRollOvers: components["schemas"]["StaleRollOver"][];
            status: string;
            store: string;
            version: number;
            /** @description The waived feeds that its latest freeze lacks. */
            waivers: components["schemas"]["WaiverAnswer"][];
            /** @description What an approver should know before deciding, besides its drift. */
            warnings: string[];
            workflowType: string;
            workflowVariables: {
                [key: string]: string;
            };
        };
        TaskReassignment: {
            /** @description Groups, with commas between them. */
            approvers?: string;
            /** @description Why. */
            comment: string;
            /** @description Groups, with commas between them. */
            reviewers?: string;
            /** @description The version that you saw. Another one gives 409. */
            version?: number;
        };
        TaskReview: {
            /** @description Those in force, in order. */
            adjustments: components["schemas"]["Adjustment"][];
            /** @description The places whose status the adjustments change. */
            limits: components["schemas"]["LimitEffect"][];
            /** @description Send its `version` with the approval. */
            task: components["schemas"]["TaskDetail"];
            totals: components["schemas"]["TotalEffect"][];
        };
        TokenAnswer: {
            expiresAt: string;
            token: string;
        };
        TokenOrder: {
            /** @description A time such as 2027-01-01T00:00:00Z. Without it, it lives as long as security.issued-tokens.max-lifetime allows. */
            expiresAt?: string;
            /** @description The audit record shows its calls as token:<name>. */
            name: string;
            roles: string[];
        };
        TokenTerms: {
            graceSeconds: number;
            maxGraceSeconds: number;
            maxLifetimeSeconds: number | null;
            /** @description Whether a role that nothing uses is refused. */
            strict: boolean;
        };
        TotalEffect: {
            /** @description The total with every adjustment. */
            adjusted: string;
            /** @description Adjusted less frozen. */
            change: string;
            field: string;
            /** @description The total as it was frozen. */
            frozen: string;
        };
        TreeAnswer: {
            /** Format: date */
            asOfDate: string | null;
            roots: components["schemas"]["BookNode"][];
        };
        UncheckedFact: {
            field: string;
            /** @description The fact, from 0. */
            index: number;
            /** @description The nearest known member, if one is close. */
            nearest: string | null;
            reason: string;
            structureId: string;
            structureName: string;
            /** @description Null if the field is empty. */
            value: string | null;
        };
        UncoveredPlace: {
            location: string;
            members: {
                [key: string]: unknown;
            };
            /**
             * Format: decimal
             * @description As a limit would judge it.
             */
            value: string | null;
        };
        UnsignedTask: {
            /** Format: date */
            asOfDate: string;
            id: string;
            name: string;
            status: string;
        };
        ValuesAnswer: {
            /**
             * Format: date
             * @description The last day in force.
             */
            endDate?: string | null;
            /** @enum {string} */
            limitType?: "OFFICIAL" | "TEMPORARY";
            /** Format: decimal */
            limitValue: string;
            name?: string | null;
            precedence?: number;
            scope: string;
            /** @description The official limit that a temporary one varies. */
            sourceLimitId?: string | null;
            /** Format: date */
            startDate: string;
        };
        VerificationAnswer: {
            /** @description How many entries were found sound. */
            entries: number;
            /** @description The first fault. */
            fault: components["schemas"]["ChainFaultAnswer"] | null;
            /** @description The digest of the whole record, to keep elsewhere. */
            head: string | null;
            intact: boolean;
            /** @description Whether the caller sees every entry, as the signed export requires. */
            seesAll: boolean;
        };
        WaiverAnswer: {
            feed: string;
            reason: string;
            store: string;
            /** Format: date-time */
            waivedAt: string;
            waivedBy: string;
        };
        WaiverRequest: {
            /** Format: date */
            asOfDate: string;
            /** @description Why the date may go on without the feed. */
            reason: string;
        };
        WorkflowDiagram: {
            /** @description The ids of the elements at which it waits, or ended. */
            currentElements: string[];
            process: string;
            processVersion: number;
            /** @description The BPMN file of the version that the object runs on. */
            xml: string;
        };
        WorkflowStatus: {
            /** @description Why you cannot give the approval that it waits for. Null if you can, or if it waits for none. */
            cannotApprove?: string | null;
            decisionButtons: components["schemas"]["DecisionButton"][];
            editable: boolean;
            /** @description The variables that an action may set. */
            fields: components["schemas"]["FormField"][];
            status: string;
            version: number;
        };
        WorkflowTypesAnswer: {
            exceptionWorkflows: string[];
            workflowTypes: string[];
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    MdxController_discover: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description `{catalogs, contextValues}`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    MdxController_query: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MdxRequest"];
            };
        };
        responses: {
            /** @description `{cube, axes, cells}`, or `{headers, truncated, rows}`. The view `approved` adds `unsignedFacts`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    AccessReviewController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description Those with, or without, a role that nothing uses. */
                hasUnknownRole?: boolean;
                kind?: "person" | "token";
                pageSize?: number;
                /** @description Those whom the policy gives this permission. */
                permission?: "self" | "read" | "work" | "manage" | "audit" | "administer" | "check-trades" | "load";
                /** @description Those who have any of these roles. */
                role?: string[];
                /** @description A part of the name or the address, in any case. */
                search?: string;
                source?: ("directory" | "provider" | "configured" | "issued")[];
                status?: ("ACTIVE" | "EXPIRED" | "REVOKED" | "ENDED")[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReviewPage"];
                };
            };
        };
    };
    AccessReviewController_export: {
        parameters: {
            query?: {
                /** @description Those with, or without, a role that nothing uses. */
                hasUnknownRole?: boolean;
                kind?: "person" | "token";
                /** @description Those whom the policy gives this permission. */
                permission?: "self" | "read" | "work" | "manage" | "audit" | "administer" | "check-trades" | "load";
                /** @description Those who have any of these roles. */
                role?: string[];
                /** @description A part of the name or the address, in any case. */
                search?: string;
                source?: ("directory" | "provider" | "configured" | "issued")[];
                status?: ("ACTIVE" | "EXPIRED" | "REVOKED" | "ENDED")[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    RolesController_list: {
        parameters: {
            query?: {
                /** @description A role to check. Repeat it for several. */
                role?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RolesAnswer"];
                };
            };
        };
    };
    SupportedController_list: {
        parameters: {
            query?: {
                cube?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
                server?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SupportedAdjustment"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ApiTokensController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["IssuedToken"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ApiTokensController_issue: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TokenOrder"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewToken"];
                };
            };
        };
    };
    ApiTokensController_revoke: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    ApiTokensController_rotate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RotationOrder"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NewToken"];
                };
            };
        };
    };
    ApiTokensController_readTerms: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenTerms"];
                };
            };
        };
    };
    AsOfDateController_read: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AsOfDateAnswer"];
                };
            };
        };
    };
    AsOfDateController_set: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AsOfDateBody"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AsOfDateAnswer"];
                };
            };
        };
    };
    AsOfDateController_source: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AsOfDateSource"];
                };
            };
        };
    };
    AuditController_list: {
        parameters: {
            query?: {
                action?: string[];
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description A UTC date, which counts in full, or a time such as 2026-03-02T17:30:00Z. */
                from?: string;
                objectId?: string;
                objectType?: string[];
                /** @description Oldest first by default. */
                order?: "asc" | "desc";
                pageSize?: number;
                requestId?: string;
                /** @description A UTC date, which counts in full, or a time such as 2026-03-02T17:30:00Z. */
                to?: string;
                user?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["RecordedEntry"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    AuditController_export: {
        parameters: {
            query?: {
                action?: string[];
                /** @description A UTC date, which counts in full, or a time such as 2026-03-02T17:30:00Z. */
                from?: string;
                objectId?: string;
                objectType?: string[];
                /** @description Oldest first by default. */
                order?: "asc" | "desc";
                requestId?: string;
                /** @description A UTC date, which counts in full, or a time such as 2026-03-02T17:30:00Z. */
                to?: string;
                user?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    SignedRecordController_export: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    AuditController_verify: {
        parameters: {
            query?: {
                /** @description The head that an earlier verification gave. */
                head?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["VerificationAnswer"];
                };
            };
        };
    };
    AuthController_login: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Credentials"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CallerAnswer"];
                };
            };
        };
    };
    AuthController_logout: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    AuthController_me: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CallerAnswer"];
                };
            };
        };
    };
    AuthController_methods: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MethodsAnswer"];
                };
            };
        };
    };
    OidcController_callback: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    OidcController_start: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    AuthController_token: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Credentials"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokenAnswer"];
                };
            };
        };
    };
    CalendarsController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["CalendarAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    CalendarsController_holidays: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description Included. By default the start of the year of `to`, or of this year. */
                from?: string;
                pageSize?: number;
                /** @description Included. By default the end of the year of `from`. */
                to?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Holiday"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    DelegationsController_list: {
        parameters: {
            query?: {
                /** @description True for those that are active or scheduled, false for the others. */
                current?: boolean;
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Delegation"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    DelegationsController_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DelegationRequest"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Delegation"];
                };
            };
        };
    };
    DelegationsController_end: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Delegation"];
                };
            };
        };
    };
    DelegationsController_options: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DelegationOptions"];
                };
            };
        };
    };
    DeliveriesController_ofAllStores: {
        parameters: {
            query?: {
                /** @description The as-of date by default. */
                asOfDate?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DayDeliveries"];
                };
            };
        };
    };
    EvaluationsController_list: {
        parameters: {
            query?: {
                asOfDate?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
                trigger?: "REQUEST" | "SCHEDULE" | "LOAD" | "ROLL" | "SIGN_OFF" | "LIMIT_CHANGE";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["EvaluationHeading"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    EvaluationsController_evaluate: {
        parameters: {
            query?: never;
            header?: {
                /** @description With `respond-async`, the answer is 202 and a job. */
                Prefer?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EvaluationBody"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EvaluationAnswer"];
                };
            };
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AcceptedJob"];
                };
            };
        };
    };
    EvaluationsController_one: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EvaluationAnswer"];
                };
            };
        };
    };
    EvaluationsController_resultsOf: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description The group of the structures. */
                group?: string;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description 1 is full. */
                minUtilization?: string;
                /** @description By default, the worst or the largest first. */
                order?: "asc" | "desc";
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                /** @description By default, by structure. */
                sort?: "severity" | "utilization" | "headroom" | "value" | "limitValue" | "location" | "limitId";
                status?: ("PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE")[];
                structureId?: string[];
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ResultAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    EvaluationsController_summary: {
        parameters: {
            query?: {
                /** @description `level` tells results apart by the levels that their places name. */
                by?: ("group" | "structure" | "measure" | "level" | "status")[];
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description The group of the structures. */
                group?: string;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description Scope Keys, by whose members results are told apart too. */
                membersOf?: string[];
                /** @description 1 is full. */
                minUtilization?: string;
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                status?: ("PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE")[];
                structureId?: string[];
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SummaryRow"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    EventsController_stream: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description An endless stream. The `data:` line of each message holds this JSON. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": {
                        data: Record<string, never>;
                        type: string;
                    };
                };
            };
        };
    };
    EvidenceKeysController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["EvidenceKey"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ExtractionsController_listExtractionTemplates: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ExtractionTemplate"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ExtractionsController_listExtractions: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description Everyone's tasks, for an administrator. */
                everyone?: boolean;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ExtractionTask"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ExtractionsController_getExtraction: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ExtractionTask"];
                };
            };
        };
    };
    ExtractionsController_downloadExtract: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
        };
    };
    FileTemplatesController_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    FileTemplatesController_one: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    IncidentsController_list: {
        parameters: {
            query?: {
                /** @description True gives the reviewers' queue. */
                awaitsReview?: boolean;
                /** @description The `next` of the page before. */
                cursor?: string;
                escalated?: boolean;
                flag?: ("NO_LIMIT" | "NO_DATA" | "ERROR" | "INCOMPLETE")[];
                /** @description The group of the structures. */
                group?: string;
                /** @description The place was last seen in warning or breach. */
                isOpen?: boolean;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description 1 is full. */
                minUtilization?: string;
                /** @description By default, the worst or the latest change first. */
                order?: "asc" | "desc";
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                /** @description `opened` by default. */
                sort?: "opened" | "updated" | "utilization" | "peakUtilization" | "daysInBreach" | "headroom" | "location";
                status?: string[];
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["IncidentAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    IncidentsController_one: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentAnswer"];
                };
            };
        };
    };
    IncidentWorkflowController_act: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentAnswerWithWarnings"];
                };
            };
        };
    };
    IncidentsController_attachmentsOf: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["AttachmentAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    IncidentsController_attach: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AttachmentAnswer"];
                };
            };
        };
    };
    IncidentsController_attachment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                attachmentId: string;
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    IncidentWorkflowController_diagram: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowDiagram"];
                };
            };
        };
    };
    IncidentWorkflowController_history: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["HistoryEntry"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    IncidentsController_runs: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["BreachRunAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    IncidentWorkflowController_status: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowStatus"];
                };
            };
        };
    };
    IncidentWorkflowController_actOnMany: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BulkActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["IncidentAnswer"][];
                        next: string | null;
                        warnings: string[];
                    };
                };
            };
        };
    };
    IncidentsController_summary: {
        parameters: {
            query?: {
                /** @description True gives the reviewers' queue. */
                awaitsReview?: boolean;
                /** @description The `next` of the page before. */
                cursor?: string;
                escalated?: boolean;
                flag?: ("NO_LIMIT" | "NO_DATA" | "ERROR" | "INCOMPLETE")[];
                /** @description The group of the structures. */
                group?: string;
                /** @description The place was last seen in warning or breach. */
                isOpen?: boolean;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description 1 is full. */
                minUtilization?: string;
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                status?: string[];
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IncidentCounts"];
                };
            };
        };
    };
    JobsController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
                status?: "QUEUED" | "RUNNING" | "COMPLETED" | "FAILED" | "CANCELLED";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["JobAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    JobsController_one: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobAnswer"];
                };
            };
        };
    };
    JobsController_cancel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobAnswer"];
                };
            };
        };
    };
    JobsController_retry: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["JobAnswer"];
                };
            };
        };
    };
    ResultsController_latest: {
        parameters: {
            query?: {
                /** @description The as-of date by default. */
                asOfDate?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description The group of the structures. */
                group?: string;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description 1 is full. */
                minUtilization?: string;
                /** @description By default, the worst or the largest first. */
                order?: "asc" | "desc";
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                /** @description By default, by structure. */
                sort?: "severity" | "utilization" | "headroom" | "value" | "limitValue" | "location" | "limitId";
                status?: ("PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE")[];
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ResultAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ResultsController_history: {
        parameters: {
            query: {
                /** @description The last date. The as-of date by default. */
                asOfDate?: string;
                /** @description How many evaluated dates. */
                dates?: number;
                /** @description A limit. Where it governs several places, its worst is given. */
                limitId?: string;
                /** @description A place, whichever limit governed it. */
                location?: string;
                structureId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HistoryAnswer"];
                };
            };
        };
    };
    ResultsController_overview: {
        parameters: {
            query?: {
                /** @description The as-of date by default. */
                asOfDate?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OverviewAnswer"];
                };
            };
        };
    };
    ResultsController_restatedBreaches: {
        parameters: {
            query?: {
                /** @description Every date by default. */
                asOfDate?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description The group of the structures. */
                group?: string;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description 1 is full. */
                minUtilization?: string;
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["RestatedBreach"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ResultsController_summary: {
        parameters: {
            query?: {
                /** @description The as-of date by default. */
                asOfDate?: string;
                /** @description `level` tells results apart by the levels that their places name. */
                by?: ("group" | "structure" | "measure" | "level" | "status")[];
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description The group of the structures. */
                group?: string;
                limitId?: string;
                /** @description One place, exactly as a result spells it. */
                location?: string;
                /** @description Keeps the places that name these members, such as `Desk=FX|Currency=[USD + EUR]`. */
                members?: string;
                /** @description Scope Keys, by whose members results are told apart too. */
                membersOf?: string[];
                /** @description 1 is full. */
                minUtilization?: string;
                pageSize?: number;
                /** @description Text that the location or the limit ID contains, in any case. */
                search?: string;
                status?: ("PASS" | "WARNING" | "BREACH" | "NO_DATA" | "ERROR" | "INCOMPLETE")[];
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SummaryRow"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    StructuresController_list: {
        parameters: {
            query?: {
                cube?: string[];
                /** @description The `next` of the page before. */
                cursor?: string;
                group?: string[];
                measure?: string[];
                pageSize?: number;
                /** @description Text in the ID, name or group, in any case. */
                search?: string;
                server?: string[];
                /** @description ACTIVE by default. */
                status?: ("ACTIVE" | "DELETED" | "EXPIRED")[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["StructureAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    StructuresController_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CreateStructureRequest"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StructureAnswerWithWarnings"];
                };
            };
        };
    };
    StructuresController_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StructureAnswer"];
                };
            };
        };
    };
    StructuresController_delete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StructureAnswer"];
                };
            };
        };
    };
    StructuresController_edit: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EditStructureRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StructureAnswerWithWarnings"];
                };
            };
        };
    };
    ExplainController_uncovered: {
        parameters: {
            query?: {
                /** @description The as-of date by default. */
                asOfDate?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description Some of the Scope Keys. All of them by default. */
                levels?: string[];
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CoverageAnswer"];
                };
            };
        };
    };
    StructuresController_expire: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StructureAnswer"];
                };
            };
        };
    };
    ExplainController_explain: {
        parameters: {
            query: {
                /** @description The as-of date by default. */
                asOfDate?: string;
                /** @description How many dates of history. */
                dates?: number;
                /** @description The level of the contributors. By default, the next one down. */
                level?: string;
                /** @description A result's or an incident's `location`. */
                location: string;
                /** @description How many contributors and changes. */
                top?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Explanation"];
                };
            };
        };
    };
    LimitFilesController_exportStructures: {
        parameters: {
            query?: {
                cube?: string[];
                group?: string[];
                measure?: string[];
                /** @description Text in the ID, name or group, in any case. */
                search?: string;
                server?: string[];
                /** @description ACTIVE by default. */
                status?: ("ACTIVE" | "DELETED" | "EXPIRED")[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    "LimitFilesController_importStructures[0]": {
        parameters: {
            query?: {
                /** @description Why, for the history. */
                comment?: string;
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description Validate and count, and store nothing. */
                dryRun?: boolean;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportResult"];
                };
            };
        };
    };
    ImportPreviewsController_structures: {
        parameters: {
            query?: {
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportPreview"];
                };
            };
        };
    };
    StructuresController_workflowTypes: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowTypesAnswer"];
                };
            };
        };
    };
    LimitsController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                group?: string[];
                /** @description Those in force on that date, with the terms that they have on it. */
                inForceOn?: string;
                lifecycle?: ("PROPOSED" | "LIVE" | "DELETED" | "EXPIRED")[];
                limitType?: ("OFFICIAL" | "TEMPORARY")[];
                measure?: string[];
                /** @description Ascending by default. */
                order?: "asc" | "desc";
                pageSize?: number;
                /** @description Whether a proposal awaits approval. */
                pending?: boolean;
                /** @description Whether its proposal was rejected, and not edited since. */
                rejected?: boolean;
                /** @description Text in the ID, name or scope, in any case. */
                search?: string;
                server?: string[];
                /** @description By ID by default. */
                sort?: "id" | "name" | "structureId" | "structureName" | "scope" | "limitValue" | "limitType" | "startDate" | "endDate" | "precedence" | "status";
                status?: string[];
                structureId?: string[];
                /** @description True keeps the proposals that you can move on, and yours that were rejected. A page may then be short, and still have a `next`. */
                waitingForMe?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LimitAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    LimitsController_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CreateLimitRequest"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LimitAnswerWithWarnings"];
                };
            };
        };
    };
    LimitsController_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LimitAnswer"];
                };
            };
        };
    };
    LimitsController_delete: {
        parameters: {
            query?: {
                /** @description For a deletion or an expiry: the first day without the limit. By default the as-of date at approval. */
                effectiveDate?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LimitAnswerWithWarnings"];
                };
            };
        };
    };
    LimitsController_edit: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EditLimitRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LimitAnswerWithWarnings"];
                };
            };
        };
    };
    LimitWorkflowController_act: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LimitActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LimitAnswerWithWarnings"];
                };
            };
        };
    };
    LimitWorkflowController_diagram: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowDiagram"];
                };
            };
        };
    };
    LimitWorkflowController_history: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["HistoryEntry"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    RestatementsController_get: {
        parameters: {
            query?: {
                /** @description Asks about a deletion or an expiry on this date, and not the proposal. */
                endsOn?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Restatement"];
                };
            };
        };
    };
    LimitWorkflowController_status: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowStatus"];
                };
            };
        };
    };
    LimitsController_versions: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LimitVersionAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    LimitWorkflowController_actOnMany: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["LimitBulkActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LimitAnswer"][];
                        next: string | null;
                        warnings: string[];
                    };
                };
            };
        };
    };
    LimitFilesController_exportLimits: {
        parameters: {
            query?: {
                group?: string[];
                /** @description Those in force on that date, with the terms that they have on it. */
                inForceOn?: string;
                lifecycle?: ("PROPOSED" | "LIVE" | "DELETED" | "EXPIRED")[];
                limitType?: ("OFFICIAL" | "TEMPORARY")[];
                measure?: string[];
                /** @description Whether a proposal awaits approval. */
                pending?: boolean;
                /** @description Whether its proposal was rejected, and not edited since. */
                rejected?: boolean;
                /** @description Text in the ID, name or scope, in any case. */
                search?: string;
                server?: string[];
                status?: string[];
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    "LimitFilesController_importLimits[0]": {
        parameters: {
            query?: {
                /** @description Why, for the history. */
                comment?: string;
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description Validate and count, and store nothing. */
                dryRun?: boolean;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportResult"];
                };
            };
        };
    };
    ImportPreviewsController_limits: {
        parameters: {
            query?: {
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportPreview"];
                };
            };
        };
    };
    LimitsController_count: {
        parameters: {
            query?: {
                group?: string[];
                /** @description Those in force on that date, with the terms that they have on it. */
                inForceOn?: string;
                lifecycle?: ("PROPOSED" | "LIVE" | "DELETED" | "EXPIRED")[];
                limitType?: ("OFFICIAL" | "TEMPORARY")[];
                measure?: string[];
                /** @description Whether a proposal awaits approval. */
                pending?: boolean;
                /** @description Whether its proposal was rejected, and not edited since. */
                rejected?: boolean;
                /** @description Text in the ID, name or scope, in any case. */
                search?: string;
                server?: string[];
                status?: string[];
                structureId?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LimitCounts"];
                };
            };
        };
    };
    LoadableStoresController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LoadableStore"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    PeriodClosesController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["PeriodClose"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    PeriodClosesController_propose: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeriodCloseRequest"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeriodCloseDetail"];
                };
            };
        };
    };
    PeriodClosesController_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeriodCloseDetail"];
                };
            };
        };
    };
    PeriodCloseWorkflowController_act: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeriodCloseDetailWithWarnings"];
                };
            };
        };
    };
    PeriodCloseWorkflowController_diagram: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowDiagram"];
                };
            };
        };
    };
    PeriodCloseWorkflowController_history: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["HistoryEntry"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    PeriodCloseWorkflowController_status: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowStatus"];
                };
            };
        };
    };
    PeriodCloseWorkflowController_actOnMany: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BulkActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["PeriodCloseDetail"][];
                        next: string | null;
                        warnings: string[];
                    };
                };
            };
        };
    };
    PreTradeController_check: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PreTradeRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PreTradeAnswer"];
                };
            };
        };
    };
    ProcessesController_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcessSummary"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ProcessesController_bpmn: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    ModelController_servers: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ServerAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    ModelController_cube: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                cube: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CubeAnswer"];
                };
            };
        };
    };
    QueryController_drillThrough: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                cube: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DrillThroughRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DrillThroughAnswer"];
                };
            };
        };
    };
    ModelController_saveMeasure: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                cube: string;
                measure: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FormulaRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MeasureAnswer"];
                };
            };
        };
    };
    ModelController_deleteMeasure: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                cube: string;
                measure: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    QueryController_members: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                cube: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MemberRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["MemberAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    QueryController_query: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                cube: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["QueryRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QueryAnswer"];
                };
            };
        };
    };
    DeliveriesController_ofStore: {
        parameters: {
            query?: {
                /** @description The as-of date by default. */
                asOfDate?: string;
            };
            header?: never;
            path: {
                server: string;
                store: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DayDeliveries"];
                };
            };
        };
    };
    DeliveriesController_waive: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                feed: string;
                server: string;
                store: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WaiverRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryAnswer"];
                };
            };
        };
    };
    LoadsController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                /** @description Only this feed's loads. */
                feed?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                server: string;
                store: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LoadAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    LoadsController_load: {
        parameters: {
            query?: {
                /** @description The facts' date, if the file has no column for it. */
                asOfDate?: string;
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description The load is refused unless it has this many rows. */
                expectRows?: number;
                /** @description A field and its total, such as `MarketValue:1234.56`. The load is refused unless each one matches. */
                expectTotal?: string[];
                /** @description The feed that delivers the facts. A store that has feeds needs it. */
                feed?: string;
                mode?: "replace" | "upsert" | "delete";
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: {
                /** @description With `respond-async`, the answer is 202 and a job. */
                Prefer?: string;
            };
            path: {
                server: string;
                store: string;
            };
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LoadAnswer"];
                };
            };
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AcceptedJob"];
                };
            };
        };
    };
    SignOffDaysController_list: {
        parameters: {
            query?: {
                asOfDate?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SignOffDay"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    SignOffDefinitionsController_list: {
        parameters: {
            query?: {
                category?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
                server?: string;
                /** @description Without it, deleted definitions are left out. */
                status?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["DefinitionAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    SignOffDefinitionsController_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DefinitionRequest"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionAnswerWithWarnings"];
                };
            };
        };
    };
    SignOffDefinitionsController_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionAnswer"];
                };
            };
        };
    };
    SignOffDefinitionsController_delete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionAnswer"];
                };
            };
        };
    };
    SignOffDefinitionsController_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DefinitionChange"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionAnswerWithWarnings"];
                };
            };
        };
    };
    SignOffDefinitionWorkflowController_act: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionAnswerWithWarnings"];
                };
            };
        };
    };
    SignOffDefinitionWorkflowController_diagram: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowDiagram"];
                };
            };
        };
    };
    SignOffDefinitionWorkflowController_history: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["HistoryEntry"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    SignOffDefinitionWorkflowController_status: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowStatus"];
                };
            };
        };
    };
    SignOffDefinitionWorkflowController_actOnMany: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BulkActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["DefinitionAnswer"][];
                        next: string | null;
                        warnings: string[];
                    };
                };
            };
        };
    };
    SignOffDefinitionsController_export: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    SignOffDefinitionsController_import: {
        parameters: {
            query?: {
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionImportResult"];
                };
            };
        };
    };
    SignOffDefinitionsController_options: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DefinitionOptions"];
                };
            };
        };
    };
    SignOffServersController_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ServerStatus"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    SignOffTasksController_list: {
        parameters: {
            query?: {
                asOfDate?: string;
                category?: string;
                /** @description The `next` of the page before. */
                cursor?: string;
                definitionId?: string;
                drifted?: boolean;
                late?: boolean;
                pageSize?: number;
                server?: string;
                status?: string[];
                /** @description True keeps the tasks that are not approved and that you can move on. */
                waitingForMe?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["TaskAnswer"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    SignOffTasksController_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskDetail"];
                };
            };
        };
    };
    SignOffTaskWorkflowController_act: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskAnswerWithWarnings"];
                };
            };
        };
    };
    EvidenceController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SignedApproval"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    TaskUpkeepController_cancel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskCancellation"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskDetail"];
                };
            };
        };
    };
    SignOffTaskWorkflowController_diagram: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowDiagram"];
                };
            };
        };
    };
    EvidenceController_evidence: {
        parameters: {
            query?: {
                /** @description The number of an approval. The latest by default. */
                approval?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    SignOffTaskWorkflowController_history: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["HistoryEntry"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    TaskUpkeepController_reassign: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskReassignment"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskDetail"];
                };
            };
        };
    };
    TaskUpkeepController_refresh: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SeenVersion"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskDetail"];
                };
            };
        };
    };
    SignOffTasksController_review: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskReview"];
                };
            };
        };
    };
    SignOffTaskWorkflowController_status: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowStatus"];
                };
            };
        };
    };
    TaskAdjustmentsController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
                status?: "EXECUTED" | "AWAITING_SERVER" | "DELETED";
            };
            header?: never;
            path: {
                taskId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Adjustment"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    TaskAdjustmentsController_create: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                taskId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AdjustmentRequest"];
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Adjustment"];
                };
            };
        };
    };
    TaskAdjustmentsController_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                taskId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Adjustment"];
                };
            };
        };
    };
    TaskAdjustmentsController_delete: {
        parameters: {
            query?: {
                /** @description The adjustment's version that you saw. Another one gives 409. */
                version?: number;
            };
            header?: never;
            path: {
                id: string;
                taskId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Adjustment"];
                };
            };
        };
    };
    TaskAdjustmentsController_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                taskId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["AdjustmentChange"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Adjustment"];
                };
            };
        };
    };
    TaskAdjustmentsController_import: {
        parameters: {
            query?: {
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path: {
                taskId: string;
            };
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Adjustment"][];
                };
            };
        };
    };
    SignOffTaskWorkflowController_actOnMany: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BulkActionRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["TaskAnswer"][];
                        next: string | null;
                        warnings: string[];
                    };
                };
            };
        };
    };
    WhatIfController_move: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BookMoveRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BookMoveAnswer"];
                };
            };
        };
    };
    WhatIfController_list: {
        parameters: {
            query?: {
                /** @description The `next` of the page before. */
                cursor?: string;
                pageSize?: number;
                server?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["BranchSummary"][];
                        next: string | null;
                    };
                };
            };
        };
    };
    WhatIfController_branch: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                branch: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BranchAnswer"];
                };
            };
        };
    };
    WhatIfController_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                branch: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    WhatIfController_compare: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                branch: string;
                server: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ComparisonRequest"];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ComparisonAnswer"];
                };
            };
        };
    };
    WhatIfController_tree: {
        parameters: {
            query: {
                /** @description For a dated tree. By default its latest date. */
                asOfDate?: string;
                branch?: string;
                server: string;
                /** @description A store that has `parent-child`. */
                store: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TreeAnswer"];
                };
            };
        };
    };
    OrdersController_putTemplateOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    maxMdxNbRetries?: number;
                    name: string;
                    output: {
                        /** @enum {string} */
                        "@type": "fileOutput" | "parquetOutput" | "xlsxOutput";
                        columns?: ({
                            /** @enum {string} */
                            "@type": "echoOutputColumn";
                            header?: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            value: string;
                        } | {
                            /** @enum {string} */
                            "@type": "levelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName?: string;
                            levelName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "lowestLevelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "measureOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "fieldOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "extractProcValueOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        })[];
                        /** @enum {string} */
                        compressionType?: "NONE" | "ZIP" | "GZIP";
                        /** @default , */
                        csvSeparator?: string;
                        /** @default true */
                        defuseFormulas?: boolean;
                        extractionProcedure?: {
                            pluginKey: string;
                            /** @default {} */
                            properties?: {
                                [key: string]: unknown;
                            };
                        };
                        filenameRoot?: string;
                        /** @default ##0.000 */
                        format?: string;
                        hasColumnNamesHeader?: boolean;
                        hasHeader?: boolean;
                        /** @default true */
                        keepOutputFileIfFailure?: boolean;
                        /** @default en */
                        locale?: string;
                        /** @default 1073741824 */
                        maxRawDataSizePerFile?: number;
                        /** @default 1000000 */
                        maxRowsPerFile?: number;
                        measureValueIfNull?: string;
                        /** @default false */
                        surroundWrittenDataWithQuotes?: boolean;
                        /** @default [] */
                        tailoredColumnsHeader?: string[];
                        /** @default false */
                        transformNAToEmpty?: boolean;
                    };
                    /**
                     * @default NORMAL
                     * @enum {string}
                     */
                    priority?: "VERY_LOW" | "LOW" | "NORMAL" | "HIGH" | "VERY_HIGH" | "CRITICAL" | "EXCEPTIONAL";
                    queries: ({
                        /** @enum {string} */
                        "@type": "GetAggregatesQuery";
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        locations: string[];
                        /** @default [] */
                        measureSelections?: string[];
                        pivotId: string;
                    } | {
                        /** @enum {string} */
                        "@type": "MdxQuery";
                        /** @enum {boolean} */
                        cellsOnly?: false;
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        mdx: string;
                    } | {
                        /** @enum {string} */
                        "@type": "SearchFactsQuery";
                        /** @default [] */
                        attributes?: string[];
                        /** @default {} */
                        condition?: {
                            [key: string]: unknown;
                        };
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        /** @default 0 */
                        firstResult?: number;
                        /** @default 1000 */
                        maxResults?: number;
                        /** @default  */
                        pivotId?: string;
                        /** @default  */
                        storeName?: string;
                    })[];
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: Record<string, never> | null;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_addTemplateOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    maxMdxNbRetries?: number;
                    name: string;
                    output: {
                        /** @enum {string} */
                        "@type": "fileOutput" | "parquetOutput" | "xlsxOutput";
                        columns?: ({
                            /** @enum {string} */
                            "@type": "echoOutputColumn";
                            header?: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            value: string;
                        } | {
                            /** @enum {string} */
                            "@type": "levelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName?: string;
                            levelName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "lowestLevelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "measureOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "fieldOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "extractProcValueOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        })[];
                        /** @enum {string} */
                        compressionType?: "NONE" | "ZIP" | "GZIP";
                        /** @default , */
                        csvSeparator?: string;
                        /** @default true */
                        defuseFormulas?: boolean;
                        extractionProcedure?: {
                            pluginKey: string;
                            /** @default {} */
                            properties?: {
                                [key: string]: unknown;
                            };
                        };
                        filenameRoot?: string;
                        /** @default ##0.000 */
                        format?: string;
                        hasColumnNamesHeader?: boolean;
                        hasHeader?: boolean;
                        /** @default true */
                        keepOutputFileIfFailure?: boolean;
                        /** @default en */
                        locale?: string;
                        /** @default 1073741824 */
                        maxRawDataSizePerFile?: number;
                        /** @default 1000000 */
                        maxRowsPerFile?: number;
                        measureValueIfNull?: string;
                        /** @default false */
                        surroundWrittenDataWithQuotes?: boolean;
                        /** @default [] */
                        tailoredColumnsHeader?: string[];
                        /** @default false */
                        transformNAToEmpty?: boolean;
                    };
                    /**
                     * @default NORMAL
                     * @enum {string}
                     */
                    priority?: "VERY_LOW" | "LOW" | "NORMAL" | "HIGH" | "VERY_HIGH" | "CRITICAL" | "EXCEPTIONAL";
                    queries: ({
                        /** @enum {string} */
                        "@type": "GetAggregatesQuery";
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        locations: string[];
                        /** @default [] */
                        measureSelections?: string[];
                        pivotId: string;
                    } | {
                        /** @enum {string} */
                        "@type": "MdxQuery";
                        /** @enum {boolean} */
                        cellsOnly?: false;
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        mdx: string;
                    } | {
                        /** @enum {string} */
                        "@type": "SearchFactsQuery";
                        /** @default [] */
                        attributes?: string[];
                        /** @default {} */
                        condition?: {
                            [key: string]: unknown;
                        };
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        /** @default 0 */
                        firstResult?: number;
                        /** @default 1000 */
                        maxResults?: number;
                        /** @default  */
                        pivotId?: string;
                        /** @default  */
                        storeName?: string;
                    })[];
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: Record<string, never> | null;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_cancelTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_cancelTaskList: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": string[];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"][];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_clearOldCompletedTasks: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: number;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_getTaskListStatus: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": string[];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"][];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_getTaskStatus: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_isTaskCompleted: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: boolean;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_isTaskListCompleted: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": string[];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: boolean;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_removeTemplateOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: Record<string, never> | null;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_submitOrders: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    maxMdxNbRetries?: number;
                    name: string;
                    output: {
                        /** @enum {string} */
                        "@type": "fileOutput" | "parquetOutput" | "xlsxOutput";
                        columns?: ({
                            /** @enum {string} */
                            "@type": "echoOutputColumn";
                            header?: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            value: string;
                        } | {
                            /** @enum {string} */
                            "@type": "levelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName?: string;
                            levelName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "lowestLevelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "measureOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "fieldOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "extractProcValueOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        })[];
                        /** @enum {string} */
                        compressionType?: "NONE" | "ZIP" | "GZIP";
                        /** @default , */
                        csvSeparator?: string;
                        /** @default true */
                        defuseFormulas?: boolean;
                        extractionProcedure?: {
                            pluginKey: string;
                            /** @default {} */
                            properties?: {
                                [key: string]: unknown;
                            };
                        };
                        filenameRoot?: string;
                        /** @default ##0.000 */
                        format?: string;
                        hasColumnNamesHeader?: boolean;
                        hasHeader?: boolean;
                        /** @default true */
                        keepOutputFileIfFailure?: boolean;
                        /** @default en */
                        locale?: string;
                        /** @default 1073741824 */
                        maxRawDataSizePerFile?: number;
                        /** @default 1000000 */
                        maxRowsPerFile?: number;
                        measureValueIfNull?: string;
                        /** @default false */
                        surroundWrittenDataWithQuotes?: boolean;
                        /** @default [] */
                        tailoredColumnsHeader?: string[];
                        /** @default false */
                        transformNAToEmpty?: boolean;
                    };
                    /**
                     * @default NORMAL
                     * @enum {string}
                     */
                    priority?: "VERY_LOW" | "LOW" | "NORMAL" | "HIGH" | "VERY_HIGH" | "CRITICAL" | "EXCEPTIONAL";
                    queries: ({
                        /** @enum {string} */
                        "@type": "GetAggregatesQuery";
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        locations: string[];
                        /** @default [] */
                        measureSelections?: string[];
                        pivotId: string;
                    } | {
                        /** @enum {string} */
                        "@type": "MdxQuery";
                        /** @enum {boolean} */
                        cellsOnly?: false;
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        mdx: string;
                    } | {
                        /** @enum {string} */
                        "@type": "SearchFactsQuery";
                        /** @default [] */
                        attributes?: string[];
                        /** @default {} */
                        condition?: {
                            [key: string]: unknown;
                        };
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        /** @default 0 */
                        firstResult?: number;
                        /** @default 1000 */
                        maxResults?: number;
                        /** @default  */
                        pivotId?: string;
                        /** @default  */
                        storeName?: string;
                    })[];
                } | {
                    maxMdxNbRetries?: number;
                    name: string;
                    output: {
                        /** @enum {string} */
                        "@type": "fileOutput" | "parquetOutput" | "xlsxOutput";
                        columns?: ({
                            /** @enum {string} */
                            "@type": "echoOutputColumn";
                            header?: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            value: string;
                        } | {
                            /** @enum {string} */
                            "@type": "levelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName?: string;
                            levelName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "lowestLevelOutputColumn";
                            dimensionName?: string;
                            header?: string;
                            hierarchyName: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "measureOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "fieldOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        } | {
                            /** @enum {string} */
                            "@type": "extractProcValueOutputColumn";
                            format?: string;
                            header?: string;
                            name: string;
                            /** @default  */
                            prefix?: string;
                            /** @default  */
                            suffix?: string;
                            valueIfNull?: string;
                        })[];
                        /** @enum {string} */
                        compressionType?: "NONE" | "ZIP" | "GZIP";
                        /** @default , */
                        csvSeparator?: string;
                        /** @default true */
                        defuseFormulas?: boolean;
                        extractionProcedure?: {
                            pluginKey: string;
                            /** @default {} */
                            properties?: {
                                [key: string]: unknown;
                            };
                        };
                        filenameRoot?: string;
                        /** @default ##0.000 */
                        format?: string;
                        hasColumnNamesHeader?: boolean;
                        hasHeader?: boolean;
                        /** @default true */
                        keepOutputFileIfFailure?: boolean;
                        /** @default en */
                        locale?: string;
                        /** @default 1073741824 */
                        maxRawDataSizePerFile?: number;
                        /** @default 1000000 */
                        maxRowsPerFile?: number;
                        measureValueIfNull?: string;
                        /** @default false */
                        surroundWrittenDataWithQuotes?: boolean;
                        /** @default [] */
                        tailoredColumnsHeader?: string[];
                        /** @default false */
                        transformNAToEmpty?: boolean;
                    };
                    /**
                     * @default NORMAL
                     * @enum {string}
                     */
                    priority?: "VERY_LOW" | "LOW" | "NORMAL" | "HIGH" | "VERY_HIGH" | "CRITICAL" | "EXCEPTIONAL";
                    queries: ({
                        /** @enum {string} */
                        "@type": "GetAggregatesQuery";
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        locations: string[];
                        /** @default [] */
                        measureSelections?: string[];
                        pivotId: string;
                    } | {
                        /** @enum {string} */
                        "@type": "MdxQuery";
                        /** @enum {boolean} */
                        cellsOnly?: false;
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        mdx: string;
                    } | {
                        /** @enum {string} */
                        "@type": "SearchFactsQuery";
                        /** @default [] */
                        attributes?: string[];
                        /** @default {} */
                        condition?: {
                            [key: string]: unknown;
                        };
                        /** @default {} */
                        context?: {
                            [key: string]: unknown;
                        };
                        /** @default 0 */
                        firstResult?: number;
                        /** @default 1000 */
                        maxResults?: number;
                        /** @default  */
                        pivotId?: string;
                        /** @default  */
                        storeName?: string;
                    })[];
                }[];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: string[];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    OrdersController_submitTemplateOrders: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    templateOrderName: string;
                    templatePlaceholders?: {
                        [key: string]: string;
                    };
                } | {
                    templateOrderName: string;
                    templatePlaceholders?: {
                        [key: string]: string;
                    };
                }[];
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: string[];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    DrillthroughController_cancelEnhancedDrillthrough: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"] | null;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    DrillthroughController_executeEnhancedCount: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @enum {string} */
                    "@type": "GetAggregatesQuery";
                    /** @default {} */
                    context?: {
                        [key: string]: unknown;
                    };
                    locations: string[];
                    /** @default [] */
                    measureSelections?: string[];
                    pivotId: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: number;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    DrillthroughController_executeEnhancedDrillthrough: {
        parameters: {
            query?: {
                /** @description The body may hold it instead. */
                filenameRoot?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @enum {string} */
                    "@type": "DTQuery";
                    /** @default {} */
                    context?: {
                        [key: string]: unknown;
                    };
                    filenameRoot?: string;
                    /** @default 0 */
                    firstResult?: number;
                    /** @default false */
                    isFormatted?: boolean;
                    locations: string[];
                    /** @default -1 */
                    maxResults?: number;
                    /** @default [] */
                    measures?: string[];
                    pivotId: string;
                } | {
                    /** @enum {string} */
                    "@type": "MDXDTQuery";
                    /** @default {} */
                    context?: {
                        [key: string]: unknown;
                    };
                    filenameRoot?: string;
                    mdx: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    DrillthroughController_executeSearchFacts: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @enum {string} */
                    "@type": "SearchFactsQuery";
                    /** @default [] */
                    attributes?: string[];
                    /** @default {} */
                    condition?: {
                        [key: string]: unknown;
                    };
                    /** @default {} */
                    context?: {
                        [key: string]: unknown;
                    };
                    /** @default 0 */
                    firstResult?: number;
                    /** @default 1000 */
                    maxResults?: number;
                    /** @default  */
                    pivotId?: string;
                    /** @default  */
                    storeName?: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: (string | null)[][];
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    DrillthroughController_getEnhancedDrillthroughMaxRows: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                pivotId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: number;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    DrillthroughController_retrieveEnhancedDrillthroughResult: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        data: components["schemas"]["ExtractionTask"] | null;
                        /** @enum {string} */
                        status: "success";
                    };
                };
            };
        };
    };
    HealthController_live: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LiveAnswer"];
                };
            };
        };
    };
    HealthController_ready: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReadyAnswer"];
                };
            };
        };
    };
    AsOfDateController_setAtAtotiPath: {
        parameters: {
            query: {
                date: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AsOfDateAnswer"];
                };
            };
        };
    };
    "LimitFilesController_importLimits[1]": {
        parameters: {
            query?: {
                /** @description Why, for the history. */
                comment?: string;
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description Validate and count, and store nothing. */
                dryRun?: boolean;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportResult"];
                };
            };
        };
    };
    "LimitFilesController_importStructures[1]": {
        parameters: {
            query?: {
                /** @description Why, for the history. */
                comment?: string;
                /** @description The order within dates, such as dd/MM/yyyy or MM/dd/yy. */
                dateFormat?: string;
                /** @description The decimal mark: point or comma. */
                decimal?: string;
                /** @description Validate and count, and store nothing. */
                dryRun?: boolean;
                /** @description The encoding of a text file, such as windows-1250. */
                encoding?: string;
                /** @description comma, semicolon, tab, pipe, or the character. */
                separator?: string;
                /** @description The sheet of a workbook: its name, or its number from 1. */
                sheet?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description The file, as the part `file`. It may also be sent as the raw body. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: string;
                };
            };
        };
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportResult"];
                };
            };
        };
    };
    MetricsController_scrape: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
        };
    };
    MdxController_versions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
}
