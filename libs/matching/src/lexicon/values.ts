/** Common values of choices. Each line holds words for one thing, in any of the seven languages. */
export const VALUE_WORDS = `
yes, y, true, ja, oui, sí, sim, wahr, vrai
no, n, false, nein, nee, non, não, falsch, faux
male, m, man, männlich, mann, homme, masculin, hombre, masculino, homem, uomo, maschio, maschile, mannelijk
female, f, w, woman, weiblich, frau, femme, féminin, mujer, femenino, feminino, mulher, donna, femmina, femminile, vrouw, vrouwelijk
other, misc, sonstige, sonstiges, andere, divers, autre, otro, outro, altro, overig, anders
unknown, unbekannt, inconnu, desconocido, desconhecido, sconosciuto, onbekend
mr, mister, herr, monsieur, señor, sr, senhor, signore, dhr, de heer
ms, mrs, frau, madame, mme, señora, sra, senhora, signora, mevrouw, mevr
active, enabled, on, live, aktiv, actif, activo, activa, ativo, ativa, attivo, attiva, actief
inactive, disabled, off, deactivated, inaktiv, inactif, inactivo, inativo, inattivo, inactief
open, offen, ouvert, abierto, aberto, aperto
closed, geschlossen, fermé, clos, cerrado, fechado, chiuso, gesloten
new, neu, nouveau, neuf, nuevo, novo, nuovo, nieuw
used, second hand, gebraucht, occasion, usado, usato, gebruikt
draft, entwurf, brouillon, borrador, rascunho, bozza, concept
published, veröffentlicht, publié, publicado, pubblicato, gepubliceerd
archived, archiviert, archivé, archivado, arquivado, archiviato, gearchiveerd
pending, waiting, ausstehend, en attente, pendiente, pendente, in attesa, in afwachting
in progress, processing, wip, in bearbeitung, en cours, en curso, em andamento, in corso, in behandeling
completed, complete, done, finished, abgeschlossen, erledigt, terminé, completado, concluído, completato, voltooid, afgerond
cancelled, canceled, void, storniert, annulé, cancelado, anulado, annullato, geannuleerd
approved, accepted, genehmigt, approuvé, aprobado, aprovado, approvato, goedgekeurd
rejected, declined, denied, abgelehnt, refusé, rechazado, rejeitado, rifiutato, afgewezen
paid, settled, bezahlt, payé, pagado, pago, pagato, betaald
unpaid, not paid, unbezahlt, impayé, impagado, não pago, non pagato, onbetaald
overdue, past due, überfällig, en retard, vencido, scaduto, achterstallig
refunded, erstattet, remboursé, reembolsado, rimborsato, terugbetaald
shipped, sent, dispatched, versendet, versandt, expédié, enviado, spedito, verzonden
delivered, geliefert, zugestellt, livré, entregado, entregue, consegnato, geleverd, bezorgd
low, niedrig, bas, basse, faible, bajo, baja, baixo, baixa, basso, bassa, laag
medium, m, mid, normal, mittel, moyen, moyenne, medio, media, gemiddeld
high, hoch, haut, haute, élevé, alto, alta, hoog
small, s, klein, petit, pequeño, pequeno, piccolo
large, l, big, groß, grand, grande, groot
free, kostenlos, gratuit, gratis, gratuito
full time, ft, vollzeit, temps plein, tiempo completo, tempo integral, tempo pieno, voltijd
part time, pt, teilzeit, temps partiel, tiempo parcial, tempo parcial, tempo parziale, deeltijd
single, ledig, célibataire, soltero, solteiro, celibe, ongehuwd
married, verheiratet, marié, casado, sposato, gehuwd
cash, bar, espèces, efectivo, dinheiro, contanti, contant
card, credit card, karte, kreditkarte, carte, tarjeta, cartão, carta, kaart
transfer, bank transfer, wire, überweisung, virement, transferencia, bonifico, overboeking
physical, physisch, physique, físico, fisico, fysiek
red, rot, rouge, rojo, vermelho, rosso, rood
green, grün, vert, verde, groen
blue, blau, bleu, azul, blu, blauw
yellow, gelb, jaune, amarillo, amarelo, giallo, geel
black, schwarz, noir, negro, preto, nero, zwart
white, weiß, blanc, blanco, branco, bianco, wit
grey, gray, grau, gris, cinza, grigio, grijs
eur, euro, euros, €
usd, dollar, dollars, us dollar, $
gbp, pound, pounds, sterling, £
us, usa, united states, united states of america, america, vereinigte staaten, états-unis, estados unidos
gb, uk, united kingdom, great britain, großbritannien, royaume-uni, reino unido, regno unito
de, deu, germany, deutschland, allemagne, alemania, alemanha, germania, duitsland
fr, fra, france, frankreich, francia, frança, frankrijk
es, esp, spain, spanien, espagne, españa, espanha, spagna, spanje
it, ita, italy, italien, italie, italia
nl, nld, netherlands, the netherlands, holland, niederlande, pays-bas, países bajos, nederland
pt, prt, portugal, portogallo
br, bra, brazil, brasilien, brésil, brasil, brasile
at, aut, austria, österreich, autriche, oostenrijk
ch, che, switzerland, schweiz, suisse, suiza, svizzera, zwitserland
be, bel, belgium, belgien, belgique, bélgica, belgio, belgië
`;
