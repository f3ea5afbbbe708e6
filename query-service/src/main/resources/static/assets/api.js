// No validator: that would send the document to a service outside.
SwaggerUIBundle({ url: '/v3/api-docs', dom_id: '#reference', validatorUrl: null, docExpansion: 'none', defaultModelsExpandDepth: 0 });
