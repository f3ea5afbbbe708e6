// An OpenID issuer on loopback that writes its tokens as Keycloak does. It prints its address, and then serves until it is stopped.
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';

const RESOURCE = 'https://uncross.example/api';
const people = {
  desk: { life: 600, claims: { realm_access: { roles: ['offline_access', 'venue-broker'] }, 'https://uncross.example/member': 'broker' } },
  // Soon out of date.
  'ann@holders.example': { life: 2, claims: {} },
};

const server = createServer();
await new Promise(listening => server.listen(0, '127.0.0.1', listening));
const issuer = `http://127.0.0.1:${server.address().port}`;
const { privateKey } = await generateKeyPair('PS256', { extractable: true });

const provider = new Provider(issuer, {
  clients: [{ client_id: 'pages', client_secret: 'sample secret', redirect_uris: [issuer], grant_types: ['authorization_code', 'refresh_token'], id_token_signed_response_alg: 'PS256' }],
  jwks: { keys: [{ ...(await exportJWK(privateKey)), alg: 'PS256' }] },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  extraTokenClaims: (_, token) => people[token.accountId].claims,
  issueRefreshToken: () => true,
  rotateRefreshToken: true,
  ttl: { AccessToken: (_, token) => people[token.accountId].life },
  renderError: (context, error) => (context.body = JSON.stringify(error)),
  features: {
    devInteractions: { enabled: false },
    resourceIndicators: { getResourceServerInfo: () => ({ scope: '', audience: RESOURCE, accessTokenFormat: 'jwt', jwt: { sign: { alg: 'PS256' } } }) },
    rpInitiatedLogout: { logoutSource: (context, form) => (context.body = `<!doctype html>${form}<button form="op.logoutForm" name="logout" value="yes">Leave the issuer</button>`) },
  },
});
// The venue's port is not known yet.
provider.Client.prototype.redirectUriAllowed = provider.Client.prototype.postLogoutRedirectUriAllowed = uri => uri.startsWith('http://127.0.0.1:');

async function signIn(request, response) {
  if (request.method === 'GET') {
    response.setHeader('Content-Type', 'text/html');
    return response.end('<main><form method="post"><input name="who"><button>Enter the issuer</button></form></main>');
  }
  const accountId = new URLSearchParams(await text(request)).get('who');
  const grant = new provider.Grant({ accountId, clientId: 'pages' });
  grant.addOIDCScope('openid');
  return provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}

const serve = provider.callback();
server.on('request', (request, response) => (request.url.startsWith('/interaction/') ? signIn : serve)(request, response));
console.log(`Issuer at ${issuer}`);
